// Package extract reads a [domq.Selection] into structs, by their tags, and reads
// tables as grids or by the names of their columns. It also reads a page's schema.org
// items, such as its product or article, from JSON-LD and microdata.
//
// It does not guess. Text that does not fit a field, or a number that could be
// read in two ways, is an error that names the field, its selector and the text.
// Structs may nest 1,000 deep, and a table may have 5 million cells.
package extract
