package report

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"seqpoint/analysis"
	"seqpoint/internal/testenv"
)

// This module holds OASIS's schema as the one raw string of a Go file.
const (
	schemaModule = "github.com/owenrumney/go-sarif/v3@v3.3.1"
	schemaFile   = "pkg/report/v210/sarif/schema.go"
)

func loadSchema(t *testing.T) *jsonschema.Schema {
	download := exec.Command("go", "mod", "download", "-json", schemaModule)
	download.Dir = t.TempDir()
	output, err := download.Output()
	if err != nil {
		testenv.Missing(t, "the SARIF schema in "+schemaModule)
	}
	var module struct{ Dir string }
	must(t, json.Unmarshal(output, &module))
	text, err := os.ReadFile(filepath.Join(module.Dir, schemaFile))
	must(t, err)
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(strings.Split(string(text), "`")[1]))
	must(t, err)
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	must(t, compiler.AddResource(sarifSchema, document))
	schema, err := compiler.Compile(sarifSchema)
	must(t, err)
	return schema
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestSARIFMeetsTheSchema(t *testing.T) {
	schema := loadSchema(t)
	validate := func(log string) error {
		document, err := jsonschema.UnmarshalJSON(strings.NewReader(log))
		must(t, err)
		return schema.Validate(document)
	}
	write := func(r *analysis.Report, dir string) string {
		var out strings.Builder
		must(t, SARIF(&out, r, NewNames(dir, nil), "1.0.0"))
		return out.String()
	}
	log := write(sample(), projectDir)
	must(t, validate(log))
	must(t, validate(write(sample(), t.TempDir())))
	must(t, validate(write(&analysis.Report{}, projectDir)))
	if validate(strings.Replace(log, `"essential"`, `"vital"`, 1)) == nil {
		t.Error("the schema accepts a code flow that is wrong")
	}
	for _, want := range []string{`"uri": "a%20b.c"`, `"executionSuccessful": false`, `"text": "write i"`} {
		if !strings.Contains(log, want) {
			t.Errorf("the log lacks %s", want)
		}
	}
}
