module github.com/PuerkitoBio/goquery

go 1.18
