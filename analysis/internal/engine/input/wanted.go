package input

import (
	"cmp"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/order"
)

// Wanted returns the verdicts that the settings ask for.
func (s *Setup) Wanted(j *order.Judgement, ranking *consequence.Ranking) []consequence.Verdict {
	var verdicts []consequence.Verdict
	if !ranking.IsHarmless() || s.WantsAllConflicts() {
		verdicts = ranking.Verdicts(s.Wants)
	}
	if s.Enabled[codes.PossibleOverlap] {
		for _, c := range j.Possible() {
			if v := ranking.Of(c); s.Wants(v) {
				verdicts = append(verdicts, v)
			}
		}
	}
	return verdicts
}

// Wants reports whether the settings ask for a verdict.
func (s *Setup) Wants(v consequence.Verdict) bool {
	if on, chosen := s.Enabled[string(v.Consequence)]; chosen {
		return on && s.Enabled[v.Code]
	}
	return s.Enabled[v.Code] && (v.Severity != "" || s.Strict)
}

// Severity returns how loudly to report a verdict. The user's choice for its consequence goes before that for its code.
func (s *Setup) Severity(v consequence.Verdict) codes.Severity {
	switch chosen := cmp.Or(s.Severities[string(v.Consequence)], s.Severities[v.Code]); {
	case chosen != "":
		return chosen
	case s.Strict && v.Severity != codes.Error:
		return codes.Warning
	}
	return cmp.Or(v.Severity, codes.Information)
}

// WantsRemarks reports whether the settings ask for what only MISRA C forbids.
func (s *Setup) WantsRemarks() bool {
	return s.Strict && s.Enabled[codes.VolatileOrder] && s.WantsAllConflicts()
}

// WantsAllConflicts reports whether the settings ask for those with no evidence of harm too.
func (s *Setup) WantsAllConflicts() bool {
	if on, chosen := s.Enabled[string(codes.None)]; chosen {
		return on
	}
	return s.Strict
}
