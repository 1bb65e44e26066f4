// Package files holds the tasks that no first answer needs: workbooks, downloads and a company's exports. They run in
// the module xlsx. The page only names them, so their code stays out of a first visit.
package files

import (
	"pslp/internal/format/sheet"
	"pslp/internal/render/planfile"
	"pslp/wasm/task"
	"pslp/web/state"
)

// Module is the name of its file.
const Module = "xlsx"

var (
	// ReadWorkbook gives the sheets of a file that input.IsWorkbook has picked out.
	ReadWorkbook = task.Task[[]byte, task.None, []sheet.Sheet]{Module: Module, Name: "read workbook"}
	// Write is Make, with any sheets made into a workbook.
	Write = task.Task[WriteRequest, task.None, planfile.File]{Module: Module, Name: "write"}
	// Import is Join.
	Import = task.Task[ImportRequest, task.None, state.Joined]{Module: Module, Name: "import"}
)
