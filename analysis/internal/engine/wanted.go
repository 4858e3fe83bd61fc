package engine

import (
	"cmp"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/order"
)

// wanted returns the verdicts that the settings ask for.
func (s *setup) wanted(j *order.Judgement, ranking *consequence.Ranking) []consequence.Verdict {
	verdicts := ranking.Verdicts(s.wants)
	if s.Enabled[codes.PossibleOverlap] {
		for _, c := range j.Possible() {
			if v := ranking.Of(c); s.wants(v) {
				verdicts = append(verdicts, v)
			}
		}
	}
	return verdicts
}

func (s *setup) wants(v consequence.Verdict) bool {
	if on, chosen := s.Enabled[string(v.Consequence)]; chosen {
		return on && s.Enabled[v.Code]
	}
	return s.Enabled[v.Code] && (v.Severity != "" || s.Strict)
}

// severity returns how loudly to report a verdict. The user's choice for its consequence goes before that for its code.
func (s *setup) severity(v consequence.Verdict) codes.Severity {
	switch chosen := cmp.Or(s.Severities[string(v.Consequence)], s.Severities[v.Code]); {
	case chosen != "":
		return chosen
	case s.Strict && v.Severity != codes.Error:
		return codes.Warning
	}
	return cmp.Or(v.Severity, codes.Information)
}
