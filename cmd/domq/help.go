package main

// help fits a terminal of 80 by 24.
const help = `Usage: domq [flags] SELECTOR [FILE|URL]...   or   domq --page [flags] [FILE]...
Prints what a jQuery selector matches in HTML or XML; reads stdin by default.
Output (HTML by default)
  -t, --text       readable text          -c, --count  the number of matches
  -a, --attr NAME  attribute; repeatable      --path   a selector for each
      --table      CSV; JSON with --json      --json   tag, attrs, text, html
      --page       the whole document         --pretty indent markup
  -f, --field name=SELECTOR[@attr|::html|::outer|::next]  JSON; name[]= lists
  -H, --with-filename  say which source   -n, --line-number  and which line
Changes
  -r, --remove SELECTOR  drop these first -b, --base URL  make links absolute
      --absolute   the same, against the URL that each page came from
Input (may be gzipped)
      --xml[=false]  overrule the guess       --encoding LABEL  as shift_jis
      --repair     mend broken XML            --stream    XML beyond memory
      --noscript   search in noscript         --timeout 30s     for each URL
      --header 'Name: value'  send it; repeatable
Also --explain, --version, -h, --help. Exit: 0 a match, 1 none, 2 an error.
Examples:
  domq -Hn -a href -a title 'a[href$=".pdf"]' *.html
  domq --table --json 'table:contains(Price):last' https://example.com/
  domq item -f title=title -f 'tags[]=category' -f audio=enclosure@url feed.xml
  domq --page --remove 'script, .ad' page.html > clean.html`
