package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A C compiler's flags have one dash and many letters, which pflag would read as a run of short flags, and their
// order matters (-D, then -U). So they are taken out of the line before it is parsed.
var (
	// valuedFlags take a value, joined or apart.
	valuedFlags = []string{
		"-I", "-D", "-U", "-isystem", "-iquote", "-idirafter", "-include", "-imacros", "-isysroot", "--sysroot", "-std",
		"-iprefix", "-iwithprefixbefore", "-iwithprefix", "-x", "-target", "--target", "--include-directory", "--include",
		"--define-macro", "--undefine-macro", "--imacros", "--preinclude", "--define", "--undefine",
		"-Xclang", "-Xpreprocessor", "-Xlinker", "-Xassembler", "-MF", "-MT", "-MQ",
		"-L", "-l", "-arch", "-mllvm", "--param",
	}
	// plainFlags and flagFamilies let a project's CFLAGS be passed as they are.
	plainFlags = []string{
		"-ansi", "-nostdinc", "-undef", "-pthread", "-pedantic", "-pedantic-errors", "-pipe", "-w",
		"-trigraphs", "-c", "-S", "-E", "-s", "-shared", "-static", "-rdynamic", "-pie", "-no-pie", "-pg", "--coverage",
		"-nostdlib", "-nostartfiles", "-nodefaultlibs", "-save-temps",
	}
	flagFamilies = []string{"-m", "-f", "-W", "-O", "-g", "-M", "@", "-specs=", "--specs="}
	// microsoftFlags are joined to their value, and count only where no such path exists.
	microsoftFlags = []string{"/I", "/D", "/U", "/FI", "/std:", "/external:I", "/TC", "/TP", "/J"}
)

const compilerFlagsHelp = `Compiler flags, joined to their value or apart, anywhere on the line:
  -I DIR  -isystem DIR  -iquote DIR  -idirafter DIR  -include FILE  -imacros FILE
  -D NAME[=VALUE]  -U NAME  -std=STANDARD  -x LANGUAGE  --target=TRIPLE  @FILE
  -m32, and the other -m, -f, -O, -W and -g flags. The likes of -c, -MD and -lm are ignored.`

// splitCompilerFlags separates the compiler flags of a command line from the rest.
func splitCompilerFlags(root *cobra.Command, args []string) (rest, compiler []string, err error) {
	own := analysingFlags(root, args)
	if own == nil {
		return args, nil, nil
	}
	rest = []string{}
	for len(args) > 0 {
		if args[0] == "--" {
			return append(rest, args...), compiler, nil
		}
		if flag, used, err := takeCompilerFlag(own, args); err != nil {
			return nil, nil, err
		} else if used > 0 {
			compiler, args = append(compiler, flag...), args[used:]
			continue
		}
		used := 1
		if len(args) > 1 && awaitsValue(own, args[0]) {
			used = 2 // the value may well look like a flag: -e '-D + D++'
		}
		rest, args = append(rest, args[:used]...), args[used:]
	}
	return rest, compiler, nil
}

// analysingFlags returns the flags of the command that the line names, or nil if it takes no compiler flags.
func analysingFlags(root *cobra.Command, args []string) *pflag.FlagSet {
	for _, arg := range args {
		for _, cmd := range root.Commands() {
			if cmd.Name() != arg {
				continue
			}
			if cmd.Flags().Lookup(modelFlag) == nil {
				return nil
			}
			return cmd.Flags()
		}
	}
	return nil
}

// takeCompilerFlag returns the compiler flag that args start with, and how many of them it uses.
func takeCompilerFlag(own *pflag.FlagSet, args []string) (flag []string, used int, err error) {
	arg := args[0]
	if name, _, _ := strings.Cut(arg, "="); len(name) > 2 && name[0] == '-' && own.Lookup(name[1:]) != nil {
		return nil, 0, fmt.Errorf("unknown flag %s; did you mean -%s?", name, name)
	}
	if strings.HasPrefix(arg, "--std=") || arg == "--std" {
		arg = arg[1:]
	}
	starts := func(prefix string) bool { return strings.HasPrefix(arg, prefix) }
	switch {
	case slices.Contains(valuedFlags, arg) && len(args) == 1:
		return nil, 0, fmt.Errorf("flag needs an argument: %s", arg)
	case arg == "-std":
		return []string{"-std=" + args[1]}, 2, nil
	case slices.Contains(valuedFlags, arg):
		return args[:2], 2, nil
	case slices.ContainsFunc(valuedFlags, starts), slices.ContainsFunc(flagFamilies, starts),
		slices.Contains(plainFlags, arg), slices.ContainsFunc(microsoftFlags, starts) && isNoPath(arg):
		return []string{arg}, 1, nil
	}
	return nil, 0, nil
}

// isNoPath reports whether not even the first folder of an absolute path exists.
func isNoPath(arg string) bool {
	first, _, _ := strings.Cut(arg[1:], "/")
	_, err := os.Stat("/" + first)
	return err != nil
}

// awaitsValue reports whether arg is one of the command's own flags and takes the next argument as its value.
func awaitsValue(own *pflag.FlagSet, arg string) bool {
	var flag *pflag.Flag
	if name, long := strings.CutPrefix(arg, "--"); long {
		flag = own.Lookup(name)
	} else if len(arg) == 2 && arg[0] == '-' {
		flag = own.ShorthandLookup(arg[1:])
	}
	return flag != nil && flag.NoOptDefVal == ""
}
