module example.com/crawler

go 1.26.0

require github.com/PuerkitoBio/goquery v1.14.0
