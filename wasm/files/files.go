// Package files is what workers do with files. The tasks here are those that no first answer needs: workbooks, graphs,
// downloads and a company's exports. They run in the module xlsx, so their code stays out of a first visit.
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
	// ReadGraph is Read for GraphML.
	ReadGraph = task.Task[ReadRequest, task.None, state.Reading]{Module: Module, Name: "read graph"}
	// LinkGraph is Pack for GraphML.
	LinkGraph = task.Task[LinkRequest, task.None, Written]{Module: Module, Name: "link graph"}
	// Write is Make, with any sheets made into a workbook.
	Write = task.Task[WriteRequest, task.None, planfile.File]{Module: Module, Name: "write"}
	// Import is Join.
	Import = task.Task[ImportRequest, task.None, state.Joined]{Module: Module, Name: "import"}
)
