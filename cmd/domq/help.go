package main

// help fits a terminal of 80 by 24.
const help = `Usage: domq [flags] SELECTOR [FILE|URL]...    It reads stdin by default.
Prints what a jQuery selector matches in HTML or XML. In place of SELECTOR:
      --like TEXT  suggest selectors for a text; repeat it to find a list
      --like-row name=TEXT  a command for all such rows; with --go, a program
      --page       print the whole document
Output (HTML by default)                   --pretty      indent the markup
  -t, --text       readable text           -c, --count   number of matches
  -a, --attr NAME  attribute; repeatable   --path        selector of each match
      --table      CSV; JSON with --json   --json        tag, attrs, text, html
  -f, --field name=SELECTOR[@attr|::html|::outer|::next]  JSON, or CSV with
                   --csv; repeatable; name[]=SELECTOR gives a list
  -H, --with-filename  add the file or URL -n, --line-number  add the line
  -r, --remove SELECTOR  remove elements   -b, --base URL  make links absolute
      --absolute   make links absolute, using the URL of each page
Input (may be gzipped)                     --until SELECTOR  stop reading there
      --xml[=false]  read as XML, or not   --encoding NAME  such as shift_jis
      --repair       fix broken XML        --stream         read very large XML
      --noscript     search <noscript>     --templates      search <template>
      --header 'Name: value'  repeatable   --timeout 30s    wait for a server
Also --explain, --version, -h, --help. Exit: 0 matches, 1 no matches, 2 error.
Examples: domq --like '200 g flour' --like '2 eggs' cake.html
  domq --table --json 'table:contains(Price):last' https://example.com/
  domq item --csv -f title=title -f audio=enclosure@url feed.xml > items.csv`
