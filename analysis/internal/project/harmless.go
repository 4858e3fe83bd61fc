package project

import (
	"regexp"
	"slices"
	"strings"
)

// layoutOptions change the sizes of types or where headers are found. No answer is of use without them.
var layoutOptions = setOf(strings.Fields(`-m16 -m32 -m64 -mx32 -mshort -mlarge -mbig-endian -mlittle-endian
	-fsigned-char -funsigned-char -fno-signed-char -fno-unsigned-char -fshort-wchar -ffreestanding -nostdinc`))

// featureOptions only change which macros are predefined.
var featureOptions = setOf(strings.Fields(`-O -O0 -O1 -O2 -O3 -Os -Oz -Og -Ofast -pthread -undef -fopenmp
	-fpic -fPIC -fpie -fPIE -fno-pic -fno-PIC -fno-pie -fno-PIE -ffast-math -fno-math-errno -ffinite-math-only
	-fgnu89-inline -fno-inline -fexceptions -fshort-enums -fcf-protection -fcf-protection=none -fcf-protection=branch
	-fcf-protection=full -fstack-protector -fstack-protector-strong -fstack-protector-all -fno-stack-protector
	-fsanitize=address -fsanitize=kernel-address -fsanitize=thread -fno-asynchronous-unwind-tables
	-mthumb -marm -msoft-float -mhard-float -mgeneral-regs-only -mcmodel=kernel -mno-80387 -mno-mmx -mno-sse
	-mno-sse2 -mno-avx -mmmx -msse -msse2 -msse3 -mssse3 -msse4 -msse4.1 -msse4.2 -mavx -mavx2 -mavx512f -mavx512bw
	-mavx512vl -mfma -mf16c -maes -msha -mpclmul -mpopcnt -mbmi -mbmi2`))

// processorName has no slash and no two dots in a row, so it cannot lead a compiler to a file of the workspace.
const processorName = `[A-Za-z0-9]+([_+.-][A-Za-z0-9]+)*`

var (
	processorOption = regexp.MustCompile(`^-m(arch|cpu|mcu|fpu|abi|float-abi)=` + processorName + `$`)
	tripleName      = regexp.MustCompile(`^` + processorName + `$`)
)

// isTargetOption reports whether an option bears on a compiler's defaults and is known to be harmless: it loads,
// runs and writes nothing. No other option of a command ever reaches a compiler.
func isTargetOption(text string) bool {
	return layoutOptions[text] || featureOptions[text] ||
		strings.HasPrefix(text, "-m") && processorOption.MatchString(text)
}

func isDispensable(option string) bool { return !layoutOptions[option] }

func tripleOption(triple string) []string {
	if !tripleName.MatchString(triple) {
		return nil
	}
	return []string{"--target=" + triple}
}

// effectiveOptions keeps the last of each option and of the levels of optimisation, so that commands which mean
// the same share an answer.
func effectiveOptions(options []string) []string {
	var kept []string
	seen := map[string]bool{}
	for _, option := range slices.Backward(options) {
		key, _, _ := strings.Cut(option, "=")
		if strings.HasPrefix(option, "-O") {
			key = "-O"
		}
		if !seen[key] {
			seen[key] = true
			kept = append(kept, option)
		}
	}
	slices.Reverse(kept)
	return kept
}
