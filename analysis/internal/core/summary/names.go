package summary

import (
	"regexp"
	"strings"
	"sync"

	"seqpoint/analysis/internal/source"
)

// nameKind is a set of what a function's name says about it. Those of reports and logs count only for a function
// with no body. The others count beside one too, since it often ends in a call through a pointer.
type nameKind uint8

const (
	allocator   nameKind = 1 << iota // xmalloc, gc_alloc
	reallocator                      // luaM_realloc_
	generator                        // P_Random, rng_next
	complainer                       // log_error, pr_warn
	logger                           // log_line, pr_debug
)

var (
	wordInName = regexp.MustCompile(`[A-Z]+[a-z]*|[a-z]+`)
	// wordKinds match one word of a name, in lower case. A letter may be attached, as in perror, warnx and LOGE, but
	// not a vowel that makes another word, as in logo.
	wordKinds = map[nameKind]*regexp.Regexp{
		allocator:   regexp.MustCompile(`alloc(ate)?[a-z]?$`),
		reallocator: regexp.MustCompile(`realloc`),
		generator:   regexp.MustCompile(`^([ac-fh-z]|gen|get|my|next|fast|pseudo)?rand(int)?$|random$|^[a-z]?(rnd|rng)$`),
		complainer: regexp.MustCompile(`^[a-z]?(err|error|warn|warning|assert)[^aouy]?$|^loge$|` +
			`^(fail|failed|failure|fatal|panic|die|bug|complain|raise|throw)$`),
		logger: regexp.MustCompile(`^[a-z]?(log|debug|dbg|trace)[^aouy]?$|^(report|printk|syslog)$`),
	}
	nameKinds sync.Map // a cache, from source.Name to nameKind
)

func kindOfName(name source.Name) (kinds nameKind) {
	if cached, ok := nameKinds.Load(name); ok {
		return cached.(nameKind)
	}
	for _, word := range wordInName.FindAllString(name.String(), -1) {
		for kind, pattern := range wordKinds {
			if pattern.MatchString(strings.ToLower(word)) {
				kinds |= kind
			}
		}
	}
	nameKinds.Store(name, kinds)
	return kinds
}

// IsGenerator reports whether a name is like that of a generator of random numbers.
func IsGenerator(name source.Name) bool { return kindOfName(name)&generator != 0 }
