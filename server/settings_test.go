package server

import (
	"strings"
	"sync/atomic"
	"testing"

	"go.lsp.dev/protocol"

	"seqpoint/internal/lsptest"
)

// faultyIfDefined is faulty when STEP is ++, and sound when it is empty.
const faultyIfDefined = "int a[4], i;\nvoid f(void) { a[i] = i STEP; }\n"

func (e *editor) configure(settings any) {
	e.t.Helper()
	e.must(e.Notify(protocol.MethodWorkspaceDidChangeConfiguration, object{"settings": object{"seqpoint": settings}}))
}

func TestSettingsAreLaidOverTheInitialOnes(t *testing.T) {
	e := connect(t, nil).initialize(`{}`, object{"initializationOptions": object{"flags": []string{"-DSTEP=++"}}})
	d := e.open("a.c", faultyIfDefined)
	e.expect(d, "unsequenced")
	e.configure(object{"disable": []string{"unsequenced"}, "trace": object{"server": "off"}})
	e.expect(d)
	e.configure([]string{}) // an empty Lua table
	e.expect(d, "unsequenced")
	e.configure(object{"flags": []string{"-DSTEP="}})
	e.expect(d)
	e.never(protocol.MethodWindowShowMessage)
}

func TestModelSetting(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", "void f(int i) { int a[] = { i++, i++ }; }\n")
	if got := e.expect(d, "initializer-order")[0]; got.Severity != protocol.DiagnosticSeverityWarning {
		t.Errorf("under c11: %+v", got)
	}
	e.configure(object{"model": "n908"})
	if got := e.expect(d, "initializer-order")[0]; got.Severity != protocol.DiagnosticSeverityError {
		t.Errorf("under n908: %+v", got)
	}
}

func TestStrictSetting(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", "int depth;\nint pop(void) { return depth--; }\nint f(void) { return pop() + pop(); }\n")
	e.expect(d)
	e.configure(object{"strict": true})
	e.expect(d, "call-order")
	e.configure(object{"strict": "yes"})
	e.shown("strict")
	e.configure(object{"strict": false})
	e.expect(d)
}

func TestSettingsThatStandForFlagsOfCheck(t *testing.T) {
	e := start(t, `{}`)
	e.write("other.toml", `disable = ["unsequenced"]`)
	e.write("accepted.json", `{"version":1,"findings":[{"file":"a.c","function":"f","code":"unsequenced","expression":"a[i]=i++"}]}`)
	d := e.open("a.c", faulty)
	e.expect(d, "unsequenced")
	for _, silencing := range []object{{"config": "other.toml"}, {"exclude": []string{"a.c"}}, {"baseline": "accepted.json"}} {
		e.configure(silencing)
		e.expect(d)
		e.configure(object{"baseline": "accepted.json", "noBaseline": true})
		e.expect(d, "unsequenced")
	}
}

func TestSettingsAreAskedFor(t *testing.T) {
	var flag atomic.Value
	flag.Store("-DSTEP=++")
	e := connect(t, func(lsptest.Message) any { return []object{{"flags": []any{flag.Load()}}} })
	e.initialize(`{"workspace":{"configuration":true}}`, nil)
	contains(t, string(e.next(protocol.MethodWorkspaceConfiguration).Body), `"section":"seqpoint"`)
	d := e.open("a.c", faultyIfDefined)
	e.eventually(d, "unsequenced")
	flag.Store("-DSTEP=")
	e.must(e.Notify(protocol.MethodWorkspaceDidChangeConfiguration, object{"settings": nil}))
	e.expect(d)
}

func TestWrongSettingsAreShownAndNotApplied(t *testing.T) {
	e := connect(t, nil).initialize(`{}`, object{"initializationOptions": object{"model": "c12"}})
	e.shown("c12", "n908")
	e.configure(object{"disable": []string{"unsequenced", "typo"}})
	e.shown("typo", "call-order")
	e.configure(object{"disable": "unsequenced"})
	e.shown("disable must be a list of strings")
	e.configure(true)
	e.shown("must be an object")
	e.expect(e.open("a.c", faulty), "unsequenced")
}

func TestMistakeInAConfigurationFileIsShownOnce(t *testing.T) {
	e := connect(t, nil)
	e.write(".seqpoint.toml", "\nmodel = \"c12\"\n")
	e.initialize(`{}`, nil)
	d := e.open("a.c", faulty)
	e.shown(".seqpoint.toml:2", "n908")
	e.expect(e.open("b.c", faulty), "unsequenced")
	e.replace(d, "i++", "1")
	e.expect(d)
	e.never(protocol.MethodWindowShowMessage)
}

func (e *editor) folders(names ...string) object {
	var all []object
	for _, folder := range names {
		all = append(all, object{"uri": e.uri(folder), "name": folder})
	}
	return object{"workspaceFolders": all}
}

func TestEachFolderHasItsOwnSettings(t *testing.T) {
	e := connect(t, func(request lsptest.Message) any {
		var params protocol.ConfigurationParams
		_ = request.Decode(&params)
		return each(params.Items, func(item protocol.ConfigurationItem) object {
			if strings.HasSuffix(string(orZero(item.ScopeURI)), "/lib") {
				return object{"flags": []string{"-includestep.h"}, "baseline": "accepted.json"}
			}
			return object{"flags": []string{"-DSTEP="}, "baseline": "accepted.json"}
		})
	})
	e.write("app/accepted.json", `{"version":1,"findings":[]}`) // a shared setting starts at the first folder
	e.write("lib/step.h", "#define STEP ++\n")
	e.write("lib/next.c", writer)
	e.initialize(`{"workspace":{"configuration":true}}`, e.folders("app", "lib", "lib/vendor"))
	e.eventually(e.open("lib/src/a.c", faultyIfDefined), "unsequenced")
	e.expect(e.open("lib/vendor/a.c", faultyIfDefined))
	e.eventually(e.open("app/a.c", faultyIfDefined+caller), "call-order")
	e.never(protocol.MethodWindowShowMessage)
}

func TestSettingsOfFoldersCanBeSent(t *testing.T) {
	e := connect(t, nil)
	e.initialize(`{}`, e.folders("app", "lib"))
	app, lib := e.open("app/a.c", faulty), e.open("lib/a.c", faulty)
	e.expect(app, "unsequenced")
	e.expect(lib, "unsequenced")
	off := object{"disable": []string{"unsequenced"}}
	e.configure(object{"folders": object{e.uri("lib"): off}})
	e.eventually(lib)
	e.configure(object{"folders": object{e.uri("app"): object{"model": "c12"}}})
	e.shown("app", "c12")
	e.configure(object{"folders": object{e.uri("app"): off}})
	e.eventually(app)
	e.eventually(lib, "unsequenced")
}
