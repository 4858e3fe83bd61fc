package preprocess

import "fmt"

// The limits. Work is counted in tokens read, copied or made.
const (
	// MaxExpansion limits the work for one use of a macro, with all that it leads to.
	MaxExpansion = 1 << 22
	// MaxWork limits the work for one translation unit.
	MaxWork = 1 << 25
	// MaxNesting limits how deep macro uses lie in arguments, and operators in a condition.
	MaxNesting = 1000
	// MaxIncludeDepth limits how deep #include directives nest.
	MaxIncludeDepth = 200
	// MaxIncludes limits how many #include directives one translation unit follows.
	MaxIncludes = 1<<16 - 1
)

// bytesPerWork is how much text can be passed over in the time that one token takes.
const bytesPerWork = 32

var (
	pastExpansion    = fmt.Sprintf("the macro expansion limit of %d tokens", MaxExpansion)
	pastWork         = fmt.Sprintf("the limit of %d tokens in a translation unit", MaxWork)
	pastNesting      = fmt.Sprintf("the nesting limit of %d", MaxNesting)
	pastIncludeDepth = fmt.Sprintf("the include depth limit of %d", MaxIncludeDepth)
	pastIncludes     = fmt.Sprintf("the limit of %d includes in a translation unit", MaxIncludes)
)
