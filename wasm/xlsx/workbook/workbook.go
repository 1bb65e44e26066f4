// Package workbook names the tasks of the module xlsx, so that the page can start them without linking their code.
package workbook

import (
	"pslp/internal/format/sheet"
	"pslp/wasm/task"
)

// Module is the name of its file.
const Module = "xlsx"

var (
	// Read gives the sheets of a file that input.IsWorkbook has picked out.
	Read = task.Task[[]byte, task.None, []sheet.Sheet]{Module: Module, Name: "read workbook"}
	// Write makes a workbook of sheets.
	Write = task.Task[[]sheet.Sheet, task.None, []byte]{Module: Module, Name: "write workbook"}
)
