package library

import (
	"debug/dwarf"
	"debug/elf"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
	"seqpoint/internal/testenv"
)

const isoHeaders = "complex.h ctype.h fenv.h inttypes.h locale.h math.h setjmp.h signal.h stdio.h stdlib.h string.h " +
	"threads.h time.h uchar.h wchar.h wctype.h"

const posixHeaders = "arpa/inet.h crypt.h dirent.h dlfcn.h err.h execinfo.h fcntl.h fnmatch.h glob.h grp.h iconv.h " +
	"ftw.h link.h ifaddrs.h getopt.h langinfo.h libgen.h libintl.h malloc.h mntent.h mqueue.h net/if.h netdb.h netinet/ether.h " +
	"poll.h pthread.h pty.h pwd.h regex.h sched.h search.h semaphore.h shadow.h spawn.h strings.h sys/auxv.h " +
	"sys/epoll.h sys/eventfd.h sys/file.h sys/inotify.h sys/ioctl.h sys/mman.h sys/msg.h sys/random.h " +
	"sys/resource.h sys/sem.h sys/sendfile.h sys/shm.h sys/socket.h sys/stat.h sys/statfs.h sys/statvfs.h " +
	"sys/sysinfo.h sys/sysmacros.h sys/time.h sys/timerfd.h sys/times.h sys/uio.h sys/utsname.h sys/wait.h " +
	"sys/xattr.h syslog.h termios.h unistd.h utime.h utmp.h utmpx.h wordexp.h"

var auxiliaryLine = regexp.MustCompile(`(?m)^/\* \S+ \*/ extern .*?(\w+) \([^*]`)

// declaredFunctions returns the types of the functions that some headers declare, as gcc records them for a debugger.
func declaredFunctions(t *testing.T, headers string, flags ...string) map[string]*dwarf.FuncType {
	dir := t.TempDir()
	var text strings.Builder
	for header := range strings.FieldsSeq(headers) {
		fmt.Fprintf(&text, "#include <%s>\n", header)
	}
	compile := func(more ...string) {
		command := exec.Command(testenv.Tool(t, "gcc"), slices.Concat(flags, more, []string{"-w", "-xc", "-"})...)
		command.Dir, command.Stdin = dir, strings.NewReader(text.String())
		if out, err := command.CombinedOutput(); err != nil {
			testenv.Missing(t, fmt.Sprintf("the headers %s: %s", headers, out))
		}
	}
	compile("-fsyntax-only", "-aux-info", "list")
	list, err := os.ReadFile(filepath.Join(dir, "list"))
	if err != nil {
		t.Fatal(err)
	}
	for _, match := range auxiliaryLine.FindAllSubmatch(list, -1) {
		fmt.Fprintf(&text, "#undef %s\n__typeof__(%[1]s) *of_%[1]s;\n", match[1])
	}
	compile("-g", "-c", "-o", "types.o")

	object, err := elf.Open(filepath.Join(dir, "types.o"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = object.Close() }()
	data, err := object.DWARF()
	if err != nil {
		t.Fatal(err)
	}
	functions := map[string]*dwarf.FuncType{}
	for reader := data.Reader(); ; {
		entry, _ := reader.Next()
		if entry == nil {
			return functions
		}
		name, _ := entry.Val(dwarf.AttrName).(string)
		if name, ok := strings.CutPrefix(name, "of_"); ok && entry.Tag == dwarf.TagVariable {
			pointer, _ := data.Type(entry.Val(dwarf.AttrType).(dwarf.Offset))
			function, _ := underlying(pointer.(*dwarf.PtrType).Type)
			functions[name] = function.(*dwarf.FuncType)
		}
	}
}

func underlying(t dwarf.Type) (_ dwarf.Type, constant bool) {
	for {
		switch named := t.(type) {
		case *dwarf.TypedefType:
			t = named.Type
		case *dwarf.QualType:
			t, constant = named.Type, constant || named.Qual == "const"
		case *dwarf.StructType:
			if named.Kind != "union" || len(named.Field) < 4 { // glibc's transparent union of socket addresses
				return t, constant
			}
			t = named.Field[0].Type
		default:
			return t, constant
		}
	}
}

// mentions reports whether a place is reached through an argument, or is hidden state that the argument selects.
func mentions(p *symbolic.Place, argument *symbolic.Value) (through, selected bool) {
	if p.InLibrary() {
		return false, p.Pointer != nil && p.Pointer.Right != nil && p.Pointer.Right.Hash() == argument.Hash()
	}
	return p.Pointer != nil && p.Pointer.Hash() == argument.Hash(), false
}

// onlyRead are the pointers that are not to const, although the function does not write through them while it runs.
var onlyRead = strings.Fields(`__cmsg_nxthdr$1 __cmsg_nxthdr$2 epoll_ctl$4 lcong48$1 lfind$3 putenv$1 seed48$1 semop$2
	setbuf$2 setbuffer$2 setvbuf$2 timer_create$2 g_strv_length$1 PyArg_ParseTupleAndKeywords$4`)

// onlyKept are the functions that keep a function pointer for later, and do not call it while they run.
var onlyKept = strings.Fields("atexit at_quick_exit signal tss_create pthread_key_create")

// calls reports whether an entry calls an argument, or admits to doing more than it says.
func calls(d *Declaration, position int) bool {
	return d.Partial || slices.ContainsFunc(d.Summary.Indirect, func(c summary.IndirectCall) bool {
		return symbolic.Same(c.Function, argument(position))
	})
}

// opaque matches the types whose content is none of the program's business.
var opaque = regexp.MustCompile(`void$|FILE$|\b(mtx|cnd|sem|pthread_(mutex|cond|rwlock|once)|wctrans|locale|iconv|timer)_t$|once_flag$`)

// disagreements compares an entry with the function's real type. It must fit, must not write through a pointer to
// const, and must write through any other pointer to a scalar. If whole is set, that goes for pointers to structs as
// well, and it must read through each pointer to const and call each pointer to a function.
func disagreements(name string, d *Declaration, function *dwarf.FuncType, whole bool) (found []string) {
	signature := order.Signature{Declared: true}
	for i, parameter := range function.ParamType {
		if _, signature.Variadic = parameter.(*dwarf.DotDotDotType); signature.Variadic {
			break
		}
		signature.Parameters++
		bare, _ := underlying(parameter)
		pointer, ok := bare.(*dwarf.PtrType)
		if !ok {
			continue
		}
		target, constant := underlying(pointer.Type)
		if signature.Pointers |= 1 << i; !constant {
			signature.Mutable |= 1 << i
		}
		var used, written, selects bool
		for _, e := range d.Summary.Effects {
			through, selected := mentions(e.Place, argument(i))
			used, written, selects = used || through, written || through && e.Writes(), selects || selected
		}
		record, _ := target.(*dwarf.StructType)
		_, code := target.(*dwarf.FuncType)
		_, void := target.(*dwarf.VoidType)
		switch {
		case constant && written:
			found = append(found, fmt.Sprintf("writes through $%d, %s", i+1, parameter))
		case code && whole && !calls(d, i) && !slices.Contains(onlyKept, name):
			found = append(found, fmt.Sprintf("does not call $%d", i+1))
		case code, void, selects, d.Summary.Noreturn, opaque.MatchString(parameter.String()):
		case record != nil && (record.Incomplete || !whole):
		case constant && !used && whole:
			found = append(found, fmt.Sprintf("does not read through $%d, %s", i+1, parameter))
		case !constant && !written && !slices.Contains(onlyRead, fmt.Sprintf("%s$%d", name, i+1)):
			found = append(found, fmt.Sprintf("does not write through $%d, %s", i+1, parameter))
		}
	}
	if !d.Fits(int(signature.Parameters), signature) {
		found = append(found, "does not fit "+function.String())
	}
	return found
}

func TestEntriesAgreeWithRealHeaders(t *testing.T) {
	for _, library := range []struct{ name, headers, pkgConfig string }{
		{"glibc", isoHeaders + " " + posixHeaders, ""},
		{"zlib", "zlib.h", "zlib"},
		{"Lua", "lua.h lauxlib.h", "lua5.4"},
		{"SQLite", "sqlite3.h", "sqlite3"},
		{"OpenSSL", "openssl/ssl.h openssl/err.h openssl/md5.h openssl/rand.h", "openssl"},
		{"GLib", "glib.h glib/gprintf.h glib-object.h", "gobject-2.0"},
		{"SDL", "SDL.h", "sdl2"},
		{"CPython", "Python.h", "python3"},
	} {
		t.Run(library.name, func(t *testing.T) {
			flags := []byte("-D_GNU_SOURCE")
			if library.pkgConfig != "" {
				var err error
				if flags, err = exec.Command(testenv.Tool(t, "pkg-config"), "--cflags", library.pkgConfig).Output(); err != nil {
					testenv.Missing(t, "the headers of "+library.name)
				}
			}
			functions, compared := declaredFunctions(t, library.headers, strings.Fields(string(flags))...), 0
			for _, name := range slices.Sorted(maps.Keys(functions)) {
				if d := Lookup(source.Intern(name)); d != nil {
					compared++
					for _, problem := range disagreements(name, d, functions[name], library.pkgConfig == "") {
						t.Errorf("the entry for %s %s", name, problem)
					}
				}
			}
			if t.Logf("%d functions compared", compared); compared < 30 {
				t.Error("too few functions were found in the headers")
			}
		})
	}
}

func TestEveryFunctionOfISOCHasAnEntry(t *testing.T) {
	functions := declaredFunctions(t, isoHeaders, "-std=c17")
	for name := range functions {
		if name[0] != '_' && Lookup(source.Intern(name)) == nil {
			t.Errorf("%s has no entry", name)
		}
	}
	if len(functions) < 400 {
		t.Errorf("only %d functions were found in the headers", len(functions))
	}
}
