package preprocess

import (
	"strings"

	"seqpoint/analysis/internal/frontend/token"
)

// The answers of __has_attribute and __has_builtin are those of gcc 12 on x86-64. They choose between spellings of
// one meaning, so that another compiler's answers would seldom change a finding.

var standardAttributes = map[string]int{
	"deprecated": 201904, "fallthrough": 201904, "maybe_unused": 201904, "nodiscard": 202003,
}

var gnuAttributes = wordSet(`access alias aligned alloc_align alloc_size always_inline artificial assume_aligned
	cdecl cf_check cleanup cold common const constructor copy deprecated designated_init destructor error
	externally_visible fallthrough fastcall fentry_name fentry_section flatten force_align_arg_pointer format
	format_arg function_return gcc_struct gnu_inline hot ifunc indirect_branch indirect_return interrupt leaf malloc
	may_alias mode ms_abi ms_hook_prologue ms_struct naked no_address_safety_analysis no_caller_saved_registers no_icf
	no_instrument_function no_profile_instrument_function no_reorder no_sanitize no_sanitize_address
	no_sanitize_coverage no_sanitize_thread no_sanitize_undefined no_split_stack no_stack_limit no_stack_protector
	nocf_check noclone nocommon nodirect_extern_access noinit noinline noipa nonnull nonstring noplt noreturn nothrow
	optimize packed patchable_function_entry persistent pure regparm retain returns_nonnull returns_twice
	scalar_storage_order section sentinel simd sseregparm stack_protect stdcall symver sysv_abi tainted_args target
	target_clones thiscall tls_model transparent_union unavailable uninitialized unused used vector_size visibility
	warn_if_not_aligned warn_unused warn_unused_result warning weak weakref zero_call_used_regs`)

// foreignBuiltins start the names, after __builtin_, that headers test for and gcc lacks.
var foreignBuiltins = strings.Fields(`addc addressof align_ allow_ arm_ available bit_cast bitreverse canonicalize
	clzg counted_by_ref ctzg debugtrap dump_struct elementwise_ flt_rounds fclose is_ launder memcpy_inline
	memset_inline nondeterministic_ nontemporal_ operator_ popcountg preserve_ readcyclecounter reduce_ rotate stdc_
	subc unpredictable verbose_trap`)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// plainWord returns the word that a token such as __packed__ stands for.
func plainWord(t token.Token) string {
	return strings.TrimSuffix(strings.TrimPrefix(t.Text.String(), "__"), "__")
}

// attributeVersion answers for `name` or `gnu :: name`.
func attributeVersion(operand []token.Token, standardOnly bool) int {
	switch {
	case len(operand) == 4 && plainWord(operand[0]) == "gnu":
		return oneIf(gnuAttributes[plainWord(operand[3])])
	case len(operand) != 1:
		return 0
	default:
		name := plainWord(operand[0])
		return max(standardAttributes[name], oneIf(!standardOnly && gnuAttributes[name]))
	}
}

func isBuiltinFunction(name string) bool {
	rest, ok := strings.CutPrefix(name, "__builtin_")
	if !ok {
		return strings.HasPrefix(name, "__atomic_") || strings.HasPrefix(name, "__sync_")
	}
	for _, prefix := range foreignBuiltins {
		if strings.HasPrefix(rest, prefix) {
			return false
		}
	}
	return rest != "assume"
}
