//go:build js && wasm

// Command xlsx is the module that the page runs in a worker when it has a workbook to read or write.
package main

import (
	"pslp/internal/format/input"
	"pslp/internal/format/sheet"
	"pslp/internal/format/xlsx"
	"pslp/wasm/task"
	"pslp/wasm/worker"
	"pslp/wasm/xlsx/workbook"
)

func main() {
	workbook.Read.Implement(func(data []byte, _ func(task.None)) ([]sheet.Sheet, error) {
		data, err := input.Unpack(data)
		if err != nil {
			return nil, err
		}
		return xlsx.Read(data)
	})
	workbook.Write.Implement(func(sheets []sheet.Sheet, _ func(task.None)) ([]byte, error) { return xlsx.Write(sheets) })
	worker.Run()
}
