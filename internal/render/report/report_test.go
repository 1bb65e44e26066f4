package report_test

import (
	"context"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/input"
	"pslp/internal/render/answer"
	"pslp/internal/render/planfile"
	"pslp/internal/solve"
)

func reportOf(t *testing.T, table string) string {
	net, _, err := input.Read([]byte(table), input.Options{Name: "<script>"})
	if err != nil {
		t.Fatal(err)
	}
	p, err := solve.Solve(context.Background(), net, fixture.Criteria(t, "", net), solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	file, err := planfile.Write("html", &answer.Answer{Net: net, Plan: p})
	if err != nil {
		t.Fatal(err)
	}
	return string(file.Data)
}

const header = "site,parent,bandwidth,clients: <script>,max: <script> (capacity 2000)\n"

func TestAReportNeedsNothingElseAndKeepsTextAsText(t *testing.T) {
	html := reportOf(t, header+"<script>,,,1250,1\nB,<script>,2M,10,1\n")
	for _, want := range []string{"Optimal", "least cost", "<svg", "1,260 clients", "<td>&lt;script&gt;</td>"} {
		if !strings.Contains(html, want) {
			t.Errorf("%q is missing", want)
		}
	}
	for _, unwanted := range []string{"<script", "<link", "src=", "url(http"} {
		if strings.Contains(html, unwanted) {
			t.Errorf("the report holds %q", unwanted)
		}
	}
}

func TestWithoutAPlanAReportSaysWhy(t *testing.T) {
	html := reportOf(t, header+"A,,,1,1\nNice,A,2M,150,0\n")
	if !strings.Contains(html, "No plan exists") || !strings.Contains(html, "Nice") || strings.Contains(html, "What to install") {
		t.Error(html)
	}
}
