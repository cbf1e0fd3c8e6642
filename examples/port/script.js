// Tidies page.html for print. main.go is this script in Go, line for line.
$("script, .ad").remove();
$("p").filter((i, p) => $(p).text().trim() === "").not(":has(img)").remove();
$("font").contents().unwrap();

// A table of contents.
const contents = $("<ol class='contents'></ol>");
$("article :header").each((i, element) => {
  const heading = $(element);
  const id = heading.attr("id") ?? "section-" + (i + 1);
  heading.attr("id", id);
  const link = $("<a></a>").attr("href", "#" + id).text(heading.text());
  $("<li></li>").append(link).addClass("level-" + element.localName).appendTo(contents);
});
contents.insertAfter($("h1:first")).wrap("<nav></nav>");

// Links.
$("article a[href^='http']").attr("rel", "noopener").addClass("external").after("<sup>↗</sup>");
$("a[href$='.pdf']").append(" (PDF)").wrapInner("<em></em>");
$("img[alt]").each((i, element) => {
  const image = $(element);
  image.wrap("<span class='figure'></span>").after($("<small></small>").text(image.attr("alt")));
});

// The table.
const table = $("table").removeAttr("border cellpadding").css("border-collapse", "collapse");
table.find("tr").not(":has(td:parent)").remove();
table.find("tr:first td").each((i, cell) => {
  $(cell).replaceWith($("<th></th>").html($(cell).html()));
});
$("<thead></thead>").append(table.find("tr:first")).prependTo(table);
table.find("tbody tr:odd").addClass("stripe");
let cups = 0;
table.find("[data-cups]").each((i, row) => {
  cups += $(row).data("cups");
});
table.append("<tr class='total'><td>Cups</td><td>" + cups + "</td></tr>");

// The form becomes a summary of itself.
const form = $("form");
const summary = $("<dl></dl>").attr("data-query", form.serialize());
for (const field of form.serializeArray()) {
  summary.append($("<dt></dt>").text(field.name), $("<dd></dd>").text(field.value));
}
form.hide().before(summary);
