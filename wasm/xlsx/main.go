//go:build js && wasm

// Command xlsx is the module that the page runs in a worker for workbooks and the other tasks of package files.
package main

import (
	"pslp/internal/format/input"
	"pslp/internal/format/sheet"
	"pslp/internal/format/xlsx"
	"pslp/internal/render/planfile"
	"pslp/wasm/files"
	"pslp/wasm/task"
	"pslp/wasm/worker"
)

func main() {
	files.ReadWorkbook.Implement(func(data []byte, _ func(task.None)) ([]sheet.Sheet, error) {
		data, err := input.Unpack(data)
		if err != nil {
			return nil, err
		}
		return xlsx.Read(data)
	})
	files.Write.Implement(func(r files.WriteRequest, emit func(task.None)) (planfile.File, error) {
		file, err := files.Make(r, emit)
		if err == nil && file.Sheets != nil {
			file.Data, err = xlsx.Write(file.Sheets)
		}
		return planfile.File{Data: file.Data}, err
	})
	files.ReadGraph.Implement(files.Read)
	files.LinkGraph.Implement(files.Pack)
	files.Import.Implement(files.Join)
	worker.Run()
}
