package server

import (
	"fmt"
	"path/filepath"

	"go.lsp.dev/protocol"

	"seqpoint/analysis"
)

var findingSeverities = map[analysis.Severity]protocol.DiagnosticSeverity{
	analysis.SeverityError:       protocol.DiagnosticSeverityError,
	analysis.SeverityWarning:     protocol.DiagnosticSeverityWarning,
	analysis.SeverityInformation: protocol.DiagnosticSeverityInformation,
}

// noticeSeverities has the notices that are shown in a document. Skipped code is not among them: half-typed code
// is the normal state of a buffer, and the compiler's server marks it already.
var noticeSeverities = map[analysis.NoticeKind]protocol.DiagnosticSeverity{
	analysis.NoticeMissingInclude:    protocol.DiagnosticSeverityHint,
	analysis.NoticeUnusedSuppression: protocol.DiagnosticSeverityHint,
	analysis.NoticeUnreadable:        protocol.DiagnosticSeverityInformation,
	analysis.NoticeInternal:          protocol.DiagnosticSeverityInformation,
	analysis.NoticeLimit:             protocol.DiagnosticSeverityWarning,
	analysis.NoticeConfiguration:     protocol.DiagnosticSeverityWarning,
}

// findingData is for a client that shows the orderings beside the message, without asking for a hover.
type findingData struct {
	Orderings []string `json:"orderings"`
}

// diagnostics never returns nil, which is not a list in JSON.
func (v *view) diagnostics(report *analysis.Report) []protocol.Diagnostic {
	all := make([]protocol.Diagnostic, 0, len(report.Findings))
	for i := range report.Findings {
		if finding := &report.Findings[i]; finding.File == v.path && !v.MayBeUnfinished(finding, v.typing) {
			all = append(all, v.findingDiagnostic(finding))
		}
	}
	for _, notice := range report.Notices {
		// Until other files are read, a comment on a fault through one of them looks unused.
		early := isUnusedSuppression(notice) && !v.indexed
		if severity, shown := noticeSeverities[notice.Kind]; shown && !early && !v.isMistakeElsewhere(notice) {
			all = append(all, v.noticeDiagnostic(notice, severity))
		}
	}
	return all
}

func (v *view) findingDiagnostic(finding *analysis.Finding) protocol.Diagnostic {
	message := finding.Message
	var related []protocol.DiagnosticRelatedInformation
	if v.session.client.relatedInformation {
		for _, r := range finding.Notes {
			related = append(related, protocol.DiagnosticRelatedInformation{
				Location: v.location(r.Location), Message: r.Message,
			})
		}
	} else if len(finding.Notes) > 0 {
		other := finding.Notes[0]
		message = fmt.Sprintf("%s (%s: %s)", message, v.place(other.Location), other.Message)
	}
	diagnostic := newDiagnostic(finding.Range, findingSeverities[finding.Severity], finding.Code, message)
	diagnostic.RelatedInformation = related
	diagnostic.Data = encode(findingData{finding.OrderingLines})
	diagnostic.CodeDescription.Href = v.session.codePage(finding.Code)
	return diagnostic
}

// noticeDiagnostic puts a notice about another file, such as a header, at the top of the document.
func (v *view) noticeDiagnostic(notice analysis.Notice, severity protocol.DiagnosticSeverity) protocol.Diagnostic {
	if notice.File != v.path {
		return newDiagnostic(analysis.Range{}, severity, string(notice.Kind), placed(notice))
	}
	diagnostic := newDiagnostic(notice.Range, severity, string(notice.Kind), notice.Message)
	if isUnusedSuppression(notice) {
		diagnostic.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	return diagnostic
}

func isUnusedSuppression(n analysis.Notice) bool { return n.Kind == analysis.NoticeUnusedSuppression }

func newDiagnostic(at analysis.Range, severity protocol.DiagnosticSeverity, code, message string) protocol.Diagnostic {
	return protocol.Diagnostic{
		Range:    toRange(at),
		Severity: severity,
		Code:     protocol.String(code),
		Source:   protocol.NewOptional(name),
		Message:  protocol.String(message),
	}
}

// place words a location for a reader of this document.
func (v *view) place(at analysis.Location) string {
	if at.File == v.path {
		return fmt.Sprintf("line %d, column %d", at.Start.Line, at.Start.Column)
	}
	return fmt.Sprintf("%s, line %d", filepath.Base(at.File), at.Start.Line)
}
