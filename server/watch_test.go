package server

import (
	"fmt"
	"testing"

	"seqpoint/internal/lsptest"

	"go.lsp.dev/protocol"
)

const (
	includer = "#include \"step.h\"\n" + faultyIfDefined
	caller   = "int count, next(void);\nint f(void) { return count + next(); }\n"
	writer   = "extern int count;\nint next(void) { return count++; }\n"
)

func TestUnsavedHeaderOverridesTheDisk(t *testing.T) {
	e := start(t, `{}`)
	e.write("step.h", "#define STEP\n")
	d := e.open("a.c", includer)
	e.expect(d)
	header := e.open("step.h", "#define STEP\n")
	e.replace(header, "STEP", "STEP ++")
	e.expect(d, "unsequenced")
	e.must(header.Close())
	e.expect(d)
}

func TestWatchedFiles(t *testing.T) {
	e := start(t, watching)
	contains(t, string(e.next(protocol.MethodClientRegisterCapability).Body), "compile_commands.json", ".seqpoint.toml")
	d := e.open("a.c", includer)
	e.expect(d, "missing-include")
	e.write("step.h", "#define STEP ++\n")
	created := object{"uri": e.uri("step.h"), "type": protocol.FileChangeTypeCreated}
	e.must(e.Notify(protocol.MethodWorkspaceDidChangeWatchedFiles, object{"changes": []object{created}}))
	e.eventually(d, "unsequenced")
}

func TestChangesOnDiskAreSeenWithoutAWatcher(t *testing.T) {
	for _, c := range []struct{ file, before, after, text, code string }{
		{"step.h", "#define STEP\n", "#define STEP ++\n", includer, "unsequenced"},
		{"compile_flags.txt", "-DSTEP=\n", "-DSTEP=++\n", faultyIfDefined, "unsequenced"},
		{".seqpoint.toml", `flags = ["-DSTEP="]`, `flags = ["-DSTEP=++"]`, faultyIfDefined, "unsequenced"},
		{"next.c", "int next(void) { return 1; }\n", writer, caller, "call-order"},
	} {
		t.Run(c.file, func(t *testing.T) {
			t.Parallel()
			e := connect(t, nil)
			e.write(c.file, c.before)
			d := e.initialize(`{}`, nil).open("a.c", c.text)
			e.expect(d)
			e.write(c.file, c.after)
			e.expect(d, c.code)
			e.never(protocol.MethodClientRegisterCapability)
		})
	}
}

func TestIndexingShowsProgressAndUpdatesCallers(t *testing.T) {
	e := connect(t, nil)
	e.write("next.c", writer)
	e.initialize(`{"window":{"workDoneProgress":true}}`, nil)
	d := e.open("a.c", caller)
	contains(t, messageOf(e.eventually(d, "call-order")[0]), "count")

	created, begun := e.next(protocol.MethodWindowWorkDoneProgressCreate), e.next(protocol.MethodProgress)
	if contains(t, string(begun.Body), `"begin"`); begun.Number < created.Number {
		t.Error("progress began before it was created")
	}
	var progress struct {
		Value protocol.WorkDoneProgressEnd `json:"value"`
	}
	for progress.Value.Kind != "end" {
		e.must(e.next(protocol.MethodProgress).Decode(&progress))
	}

	callee := e.open("next.c", writer)
	e.replace(callee, "count++", "1")
	e.eventually(d)
}

func TestSeveralFolders(t *testing.T) {
	e := connect(t, nil)
	e.write("app/app.c", "")
	e.write("lib/include/step.h", "#define STEP ++\n")
	app, lib := []object{{"uri": e.uri("app"), "name": "app"}}, []object{{"uri": e.uri("lib"), "name": "lib"}}
	e.initialize(`{}`, object{"workspaceFolders": append(app, lib...)})
	change := func(added, removed []object) {
		event := object{"added": added, "removed": removed}
		e.must(e.Notify(protocol.MethodWorkspaceDidChangeWorkspaceFolders, object{"event": event}))
	}
	d := e.open("app/a.c", includer)
	e.expect(d, "unsequenced")
	change(nil, lib)
	e.expect(d, "missing-include")
	change(lib, nil)
	e.expect(d, "unsequenced")
}

func TestFoldersThatAppearAreWatched(t *testing.T) {
	t.Run("in the workspace", func(t *testing.T) {
		e := start(t, `{}`)
		d := e.open("a.c", caller)
		e.expect(d)
		e.write("new/deep/next.c", writer)
		e.eventually(d, "call-order")
		e.write("new/deep/next.c", "int next(void) { return 1; }\n")
		e.eventually(d)
	})
	t.Run("outside it, where the client does not watch", func(t *testing.T) {
		e := connect(t, nil)
		e.write("app/.seqpoint.toml", `flags = ["-I../sdk/include"]`)
		e.initialize(watching, object{"rootUri": e.uri("app")})
		d := e.open("app/a.c", includer)
		e.expect(d, "missing-include")
		e.write("sdk/include/step.h", "#define STEP ++\n")
		e.eventually(d, "unsequenced")
		e.write("sdk/include/step.h", "#define STEP\n")
		e.eventually(d)
	})
}

func TestEveryIncluderCatchesUpWithAnEditedHeader(t *testing.T) {
	e := start(t, `{}`)
	e.write("step.h", "#define STEP\n")
	var includers []*lsptest.Document
	for i := range 3 * recentDocuments {
		includers = append(includers, e.open(fmt.Sprintf("%d.c", i), includer))
		e.expect(includers[i])
	}
	e.replace(e.open("step.h", "#define STEP\n"), "STEP", "STEP ++")
	for _, d := range includers {
		e.eventually(d, "unsequenced")
	}
}

func TestStatusSaysWhenIndexingHasEnded(t *testing.T) {
	accept := make(chan struct{})
	e := connect(t, func(lsptest.Message) any {
		<-accept // indexing waits for its progress bar
		return nil
	})
	e.write("next.c", writer)
	e.initialize(`{"window":{"workDoneProgress":true},"experimental":{"seqpointStatus":true}}`, nil).open("a.c", caller)
	await := func(indexing bool) {
		for got := (status{Indexing: !indexing}); got.Indexing != indexing; {
			e.must(e.next(methodStatus).Decode(&got))
		}
	}
	await(true)
	close(accept)
	await(false)
}

func TestTheEditorHonoursTheBaseline(t *testing.T) {
	e := connect(t, nil)
	e.write(".seqpoint.toml", `baseline = "accepted.json"`)
	e.write("accepted.json", `{"version":1,"findings":[{"file":"a.c","function":"f","code":"unsequenced","expression":"a[i]=i++"}]}`)
	d := e.initialize(`{}`, nil).open("a.c", faulty)
	e.expect(d)
	e.replace(d, "a[i] = i++;", "a[i] = i++;\n    i = i++;")
	e.expect(d, "unsequenced")
	e.write("accepted.json", `{"version":1,"findings":[]}`)
	e.eventually(d, "unsequenced", "unsequenced")
}

func TestTheIndexLeavesOutWhatGitIgnores(t *testing.T) {
	e := connect(t, nil)
	e.write("out/next.c", writer)
	d := e.initialize(`{}`, nil).open("a.c", caller)
	e.eventually(d, "call-order")
	e.write(".gitignore", "out\n")
	e.eventually(d)
}
