package toolchain

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/project/command"
)

// x86Levels are the extensions of which each implies those before it.
var x86Levels = strings.Fields("mmx sse sse2 sse3 ssse3 sse4.1 sse4.2 avx avx2 avx512f")

var x86Extensions = strings.Fields("aes avx512bw avx512vl bmi bmi2 f16c fma pclmul popcnt sha")

// featureMacros lists what options do to the macros, as NAME, NAME=VALUE, or -NAME for one that they remove.
var featureMacros = map[string]string{
	"-Os": "__OPTIMIZE_SIZE__", "-Oz": "__OPTIMIZE_SIZE__", "-pthread": "_REENTRANT", "-fopenmp": "_OPENMP=201511",
	"-ffast-math":    "__FAST_MATH__ __FINITE_MATH_ONLY__ __NO_MATH_ERRNO__",
	"-fgnu89-inline": "__GNUC_GNU_INLINE__ -__GNUC_STDC_INLINE__",
	"-fpic":          "__PIC__ __pic__ -__PIE__ -__pie__", "-fPIC": "__PIC__=2 __pic__=2 -__PIE__ -__pie__",
	"-fno-pic": notRelocatable, "-fno-PIC": notRelocatable, "-fno-pie": notRelocatable, "-fno-PIE": notRelocatable,
	"-fsanitize=address": "__SANITIZE_ADDRESS__", "-fsanitize=kernel-address": "__SANITIZE_ADDRESS__",
	"-fsanitize=thread": "__SANITIZE_THREAD__",
	"-mthumb":           "__thumb__", "-mfloat-abi=hard": "__ARM_PCS_VFP -__SOFTFP__", "-mfloat-abi=soft": "__SOFTFP__",
}

const notRelocatable = "-__PIC__ -__pic__ -__PIE__ -__pie__"

// featuresOf returns what an option does to the macros, in the notation of featureMacros.
func featuresOf(option string) []string {
	name, isMachine := strings.CutPrefix(option, "-m")
	macroOf := func(extension string) string {
		return "__" + strings.ToUpper(strings.ReplaceAll(extension, ".", "_")) + "__"
	}
	features := strings.Fields(featureMacros[option])
	switch level, without := slices.Index(x86Levels, name), slices.Index(x86Levels, strings.TrimPrefix(name, "no-")); {
	case !isMachine:
	case level >= 0:
		for _, implied := range x86Levels[:level+1] {
			features = append(features, macroOf(implied))
		}
	case without == 0:
		features = append(features, "-"+macroOf("mmx"))
	case without > 0:
		for _, dependent := range x86Levels[without:] {
			features = append(features, "-"+macroOf(dependent))
		}
	case slices.Contains(x86Extensions, name):
		features = append(features, macroOf(name))
	case strings.HasPrefix(name, "mcu="):
		features = deviceMacro(strings.TrimPrefix(name, "mcu="))
	}
	return features
}

// deviceMacro returns the macro by which a microcontroller's headers pick their registers, as __AVR_ATmega328P__.
func deviceMacro(device string) []string {
	if !command.MacroHead.MatchString(device) {
		return nil
	}
	for _, family := range []string{"ATmega", "ATtiny", "ATxmega"} {
		if model, ok := strings.CutPrefix(device, strings.ToLower(family)); ok {
			return []string{"__AVR_" + family + strings.ToUpper(model) + "__"}
		}
	}
	if strings.HasPrefix(device, "msp430") {
		return []string{"__" + strings.ToUpper(device) + "__"}
	}
	return []string{"__AVR_" + strings.ToUpper(device) + "__"}
}
