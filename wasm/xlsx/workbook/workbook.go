// Package workbook names the tasks of the module xlsx, so that the page can start them without linking their code.
package workbook

import (
	"pslp/internal/format/sheet"
	"pslp/wasm/task"
)

const module = "xlsx"

var (
	// Read gives the sheets of a file that input.IsWorkbook has picked out.
	Read = task.Task[[]byte, task.None, []sheet.Sheet]{Module: module, Name: "read workbook"}
	// Write makes a workbook of sheets.
	Write = task.Task[[]sheet.Sheet, task.None, []byte]{Module: module, Name: "write workbook"}
)
