// Package extract turns parts of a page into Go values. It has a function for each
// way in which pages hold data:
//
//   - [Unmarshal] fills a struct from the elements that its fields' tags select.
//   - [UnmarshalTable] fills a struct for each row of a table, by the names of the
//     columns. [Table], [Cells] and [Columns] read a table without a struct.
//   - [UnmarshalSchema] fills a struct from the product, article or other schema.org
//     item that a page describes for search engines, in JSON-LD or microdata.
//
// Each takes a [domq.Selection]. For a whole document, pass doc.Selection.
//
// The package does not guess. Text that does not fit a field, or a number that could be
// read in two ways, is an error that names the field, its selector and the text.
// Structs may nest 1,000 deep, and a table may have 5 million cells.
//
// In the repository, docs/extracting.md is a guide, and docs/extracting-rules.md has
// the exact rules for numbers, dates, tables and schema.org items.
package extract
