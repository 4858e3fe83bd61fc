package toolchain

import (
	"cmp"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"seqpoint/analysis/internal/project/command"
	"seqpoint/analysis/internal/project/memo"
)

// architecture is a family of processors, with the sizes of its types in bytes.
type architecture struct {
	name                                 string
	aliases                              string // a pattern for the first part of a triple or of a compiler's name
	macros                               string // each defined as 1, unless it has a value after =
	integer, long, pointer, dbl, longDbl int
	alignment                            int // the greatest that any type needs
	unsignedChar, bigEndian              bool
}

func ilp32(name, aliases, macros string) architecture {
	return architecture{name: name, aliases: aliases, macros: macros,
		integer: 4, long: 4, pointer: 4, dbl: 8, longDbl: 8, alignment: 8}
}

func lp64(name, aliases, macros string) architecture {
	return architecture{name: name, aliases: aliases, macros: macros,
		integer: 4, long: 8, pointer: 8, dbl: 8, longDbl: 16, alignment: 16}
}

func ip16(name, aliases, macros string, double, alignment int) architecture {
	return architecture{name: name, aliases: aliases, macros: macros,
		integer: 2, long: 4, pointer: 2, dbl: double, longDbl: double, alignment: alignment}
}

func (a architecture) withUnsignedChar() architecture { a.unsignedChar = true; return a }

func (a architecture) withBigEndian() architecture { a.bigEndian = true; return a }

func (a architecture) withLongDouble(size int) architecture { a.longDbl = size; return a }

// architectures is searched in order.
var architectures = []architecture{
	lp64("x86_64", "x86_64|amd64", "__x86_64__ __x86_64 __amd64__ __amd64 __MMX__ __SSE__ __SSE2__"),
	ilp32("i386", "i?[3-7]86|x86", "__i386__ __i386").withLongDouble(12),
	lp64("aarch64", "aarch64.*|arm64.*", "__aarch64__").withUnsignedChar(),
	ilp32("arm", "arm.*|thumb.*|iccarm", "__arm__ __ARM_EABI__").withUnsignedChar(),
	lp64("riscv64", "riscv64", "__riscv __riscv_xlen=64").withUnsignedChar(),
	ilp32("riscv32", "riscv|riscv32", "__riscv __riscv_xlen=32").withUnsignedChar().withLongDouble(16),
	lp64("powerpc64", "(powerpc|ppc)64.*", "__powerpc__ __powerpc64__").withUnsignedChar().withBigEndian(),
	ilp32("powerpc", "powerpc.*|ppc.*", "__powerpc__").withUnsignedChar().withBigEndian().withLongDouble(16),
	lp64("mips64", "mips64.*", "__mips__ __mips64").withBigEndian(),
	ilp32("mips", "mips.*", "__mips__").withBigEndian(),
	lp64("sparc64", "sparc64|sparcv9", "__sparc__ __arch64__").withBigEndian(),
	ilp32("sparc", "sparc", "__sparc__").withBigEndian(),
	lp64("s390x", "s390x", "__s390__ __s390x__").withUnsignedChar().withBigEndian(),
	lp64("loongarch64", "loong(arch)?64", "__loongarch__ __loongarch64"),
	ilp32("m68k", "m68k", "__m68k__").withBigEndian().withLongDouble(12),
	ilp32("xtensa", "xtensa", "__xtensa__ __XTENSA__").withUnsignedChar(),
	ilp32("pic32", "xc32|pic32", "__XC32__"),
	ilp32("wasm32", "wasm|wasm32|emcc", "__wasm__ __wasm32__").withLongDouble(16),
	ilp32("avr32", "avr32", "__AVR32__").withBigEndian(),
	ip16("avr", "avr|iccavr", "__AVR__ __AVR", 4, 1),
	ip16("msp430", "msp430|cl430|icc430", "__MSP430__", 8, 2),
	ip16("rl78", "rl78|iccrl78|ccrl", "__RL78__", 4, 2),
	ip16("pic16", "xc16|pic30", "__XC16__", 4, 2).withLongDouble(8),
	ip16("pic8", "xc8|picc|picc18", "__XC8", 4, 1).withUnsignedChar(),
	ip16("sdcc", "sdcc|mcs51|stm8|z80", "__SDCC", 4, 1).withUnsignedChar(),
	ip16("6502", "cc65|cl65|mos", "__6502__", 4, 1).withUnsignedChar(),
	ip16("ia16", "ia16", "__ia16__", 8, 2),
}

// widths pairs the architectures that -m32 and -m64 switch between.
var widths = [][2]string{
	{"i386", "x86_64"}, {"riscv32", "riscv64"}, {"powerpc", "powerpc64"}, {"mips", "mips64"}, {"sparc", "sparc64"},
}

// architectureOf returns the architecture that a triple, or a compiler named after one, starts with.
func architectureOf(triple string) (a architecture, ok bool) {
	first, _, _ := strings.Cut(triple, "-")
	if first == "" {
		return a, false
	}
	i := architectureIndex.Get(first, func() int {
		return slices.IndexFunc(architectures, func(a architecture) bool {
			return regexp.MustCompile("^(" + a.aliases + ")$").MatchString(first)
		})
	})
	if i < 0 {
		return a, false
	}
	a = architectures[i]
	switch first[max(0, len(first)-2):] {
	case "el", "le":
		a.bigEndian = false
	case "eb", "be":
		a.bigEndian = true
	}
	return a, true
}

var architectureIndex memo.Map[string, int]

// systemOf returns the operating system that a triple names, as Go calls it; for bare metal, nothing.
func systemOf(triple string) string {
	for _, s := range [][2]string{
		{"linux", "linux"}, {"mingw", "windows"}, {"windows", "windows"}, {"apple", "darwin"}, {"freebsd", "freebsd"},
	} {
		if strings.Contains(triple, s[0]) {
			return s[1]
		}
	}
	return ""
}

// dialect is all that the built-in defaults depend on.
type dialect struct {
	architecture
	system                              string
	standard                            command.Standard
	microsoft, freestanding, shortWChar bool
	optimized                           bool
	features                            string // what options do to the macros besides, in the notation of featureMacros
	// foreign is set if the cc on PATH compiles for another machine, so that its defaults would mislead.
	foreign bool
}

// dialectOf works out the target from the flags and the name of the compiler, without running anything.
func dialectOf(program string, f *command.Flags) dialect {
	host, ok := architectureOf(runtime.GOARCH)
	if !ok {
		host = architectures[0]
	}
	d := dialect{architecture: host, system: runtime.GOOS, standard: cmp.Or(f.Standard, command.DefaultStandard)}
	for _, triple := range []string{f.Triple, command.ProgramName(program), impliedTriple(f.TargetOptions)} {
		if a, ok := architectureOf(triple); ok {
			d.architecture, d.system = a, systemOf(triple)
			break
		}
	}
	if d.microsoft = f.Microsoft || strings.HasSuffix(f.Triple, "-msvc"); d.microsoft {
		d.system = "windows"
	}
	d.foreign = d.microsoft || d.name != host.name || d.system != runtime.GOOS
	for _, option := range f.TargetOptions {
		d.setWidth(option)
	}
	d.applySystem()
	for _, option := range f.TargetOptions {
		d.apply(option)
		for _, feature := range featuresOf(option) {
			d.features += " " + feature
		}
	}
	return d
}

// impliedTriple returns the architecture that only its own compilers have options for, or nothing.
func impliedTriple(options []string) string {
	for _, option := range options {
		switch {
		case strings.HasPrefix(option, "-mmcu=msp430"):
			return "msp430"
		case strings.HasPrefix(option, "-mmcu="):
			return "avr"
		case option == "-mthumb" || strings.HasPrefix(option, "-mcpu=cortex-m"):
			return "arm"
		case strings.HasPrefix(option, "-march=rv32"):
			return "riscv32"
		}
	}
	return ""
}

func (d *dialect) setWidth(option string) {
	var side int
	switch {
	case option == "-m32" || option == "-m16" || strings.HasPrefix(option, "-march=rv32"):
	case option == "-m64" || strings.HasPrefix(option, "-march=rv64"):
		side = 1
	default:
		return
	}
	for _, pair := range widths {
		if pair[1-side] == d.name {
			d.architecture, _ = architectureOf(pair[side])
			return
		}
	}
	if side == 0 && d.pointer == 8 {
		d.long, d.pointer = 4, 4
	}
}

func (d *dialect) applySystem() {
	switch d.system {
	case "windows":
		d.long, d.shortWChar, d.unsignedChar = 4, true, false
	case "darwin":
		d.unsignedChar = false
	}
	if d.microsoft || d.system == "darwin" && d.name == "aarch64" {
		d.longDbl = 8
	}
}

func (d *dialect) apply(option string) {
	switch option {
	case "-mx32", "-mabi=ilp32":
		d.long, d.pointer = 4, 4
	case "-mshort":
		d.integer = 2
	case "-mlarge":
		d.pointer = 4
	case "-mbig-endian", "-mlittle-endian":
		d.bigEndian = option == "-mbig-endian"
	case "-funsigned-char", "-fno-signed-char":
		d.unsignedChar = true
	case "-fsigned-char", "-fno-unsigned-char":
		d.unsignedChar = false
	case "-fshort-wchar":
		d.shortWChar = true
	case "-ffreestanding":
		d.freestanding = true
	default:
		if strings.HasPrefix(option, "-O") {
			d.optimized = option != "-O0"
		}
	}
}
