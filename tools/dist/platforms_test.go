//go:build release

package dist_test

import (
	"archive/zip"
	"context"
	"debug/elf"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"seqpoint/internal/lsptest"
	"seqpoint/internal/testenv"
)

// randomLibrary stands in for the bcryptprimitives.dll that Go's runtime needs and Wine 8 lacks.
const randomLibrary = `#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return SystemFunction036(data, (ULONG)size); }
`

// TestReleases makes all that make dist does, and runs each platform's program from its archive.
func TestReleases(t *testing.T) {
	for _, tool := range []string{"musl-gcc", "aarch64-linux-gnu-gcc", "x86_64-w64-mingw32-gcc", "qemu-aarch64", "wine", "npm"} {
		testenv.Tool(t, tool)
	}
	output := t.TempDir()
	run(t, "../..", "make", "dist", "DIST="+output)
	sums, _ := filepath.Glob(filepath.Join(output, "*.sha256"))
	if run(t, output, "sha256sum", append([]string{"--check"}, sums...)...); len(sums) != 8 {
		t.Errorf("the checksums are %v", sums)
	}
	only := func(pattern string) string {
		found, _ := filepath.Glob(filepath.Join(output, pattern))
		if len(found) != 1 {
			t.Fatalf("%s matches %v", pattern, found)
		}
		return found[0]
	}
	extension, err := zip.OpenReader(only("*-win32-x64.vsix"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = extension.Close() }()
	if !slices.ContainsFunc(extension.File, func(f *zip.File) bool { return f.Name == "extension/bin/seqpoint.exe" }) {
		t.Error("the extension for Windows has no server")
	}

	for platform, emulator := range map[string][]string{"linux-amd64": nil, "linux-arm64": {"qemu-aarch64"}} {
		t.Run(platform, func(t *testing.T) {
			prefix := t.TempDir()
			run(t, prefix, "tar", "--strip-components=1", "-xzf", only("*-"+platform+".tar.gz"))
			binary := filepath.Join(prefix, "bin", "seqpoint")
			file, err := elf.Open(binary)
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = file.Close() }()
			if slices.ContainsFunc(file.Progs, func(p *elf.Prog) bool { return p.Type == elf.PT_INTERP }) {
				t.Error("the program is not static")
			}
			work(t, append(emulator, binary), "", "")
		})
	}
	t.Run("windows-amd64", func(t *testing.T) {
		prefix := t.TempDir()
		run(t, prefix, "unzip", "-q", only("*-windows-amd64.zip"))
		binaries, _ := filepath.Glob(filepath.Join(prefix, "*", "bin", "seqpoint.exe"))
		t.Setenv("WINEPREFIX", filepath.Join(prefix, "wine"))
		t.Setenv("WINEDEBUG", "-all")
		t.Setenv("WINEDLLOVERRIDES", "mscoree,mshtml=") // or it offers to download them
		defer func() { _ = exec.Command("wineserver", "-k").Run() }()
		put(t, filepath.Join(prefix, "random.c"), randomLibrary)
		run(t, prefix, "wine", "wineboot")
		run(t, prefix, "x86_64-w64-mingw32-gcc", "-shared", "random.c", "-ladvapi32", "-o", "wine/drive_c/windows/system32/bcryptprimitives.dll")
		work(t, []string{"wine", binaries[0]}, "Z:", "/z%3A")
	})
}

func put(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// work has a program find a fault across files, on the command line and as a server. The database and the client may
// spell the drive differently.
func work(t *testing.T, program []string, drive, clientDrive string) {
	const caller = "#include \"step.h\"\nint count, next(void);\nint f(int i) { i = i STEP; return count + next(); }\n"
	dir := t.TempDir()
	put(t, filepath.Join(dir, "a.c"), caller)
	put(t, filepath.Join(dir, "next.c"), "extern int count;\nint next(void) { return count++; }\n")
	if err := os.Mkdir(filepath.Join(dir, "include"), 0o700); err != nil {
		t.Fatal(err)
	}
	put(t, filepath.Join(dir, "include", "step.h"), "#define STEP\n")
	put(t, filepath.Join(dir, "compile_commands.json"),
		strings.ReplaceAll(`[{"directory": "DIR", "file": "a.c", "arguments": ["cc", "-IDIR/include", "a.c"]}]`, "DIR", drive+dir))
	t.Setenv("SEQPOINT_CACHE", drive+t.TempDir())
	command := func(args ...string) *exec.Cmd {
		c := exec.CommandContext(t.Context(), program[0], slices.Concat(program[1:], args)...)
		c.Dir = dir
		return c
	}
	for range 2 { // the second time from the cache
		output, err := command("check", ".").Output()
		if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 1 || !strings.Contains(string(output), "[call-order]") {
			t.Fatalf("check gave %v and %q", err, output)
		}
	}

	server, root := command("lsp"), "file://"+clientDrive+dir
	client, err := lsptest.Start(server, nil)
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	must(err)
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	_, err = client.Initialize(ctx, lsptest.Object{"rootUri": root, "capabilities": lsptest.Object{}})
	must(err)
	document, err := client.Open(root+"/a.c", "c", 1, caller)
	must(err)
	await := func(count int) {
		for diagnostics, err := document.Diagnostics(ctx); len(diagnostics) != count; diagnostics, err = document.Diagnostics(ctx) {
			must(err)
		}
	}
	await(1)
	_, err = client.Open(root+"/include/step.h", "c", 1, "#define STEP ++\n")
	must(err)
	await(2)
	must(errors.Join(client.Shutdown(ctx), server.Wait()))
}
