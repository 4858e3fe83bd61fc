package report

import (
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis"
	"seqpoint/docs"
)

const (
	sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	sarifRoot   = "SRCROOT"
)

// object is a JSON object. SARIF nests deeply and is only ever written here, so it gets no types of its own.
type object = map[string]any

var (
	sarifLevels = map[analysis.Severity]string{
		analysis.SeverityError: "error", analysis.SeverityWarning: "warning", analysis.SeverityInformation: "note",
	}
	// In a message, table[i](0) would be an embedded link (SARIF 3.11.6), and {0} a placeholder (3.11.5).
	sarifEscaper = strings.NewReplacer("](", "] (", "{", "{{", "}", "}}")
)

// SARIF writes a report as a SARIF 2.1.0 log, with each ordering as a code flow.
func SARIF(w io.Writer, r *analysis.Report, names Names, version string) error {
	codes, fingerprint := analysis.Codes(), names.fingerprinter()
	driver := object{"name": "seqpoint", "version": version, "rules": each(codes, sarifRule)}
	run := object{
		"tool":               object{"driver": driver},
		"columnKind":         "unicodeCodePoints",
		"originalUriBaseIds": object{sarifRoot: object{"uri": strings.TrimSuffix(fileURI(names.dir), "/") + "/"}},
		"invocations": []object{{
			"executionSuccessful":        !slices.ContainsFunc(r.Notices, IsFailure),
			"toolExecutionNotifications": each(r.Notices, names.sarifNotification),
		}},
		"results": each(r.Findings, func(f analysis.Finding) object { return names.sarifResult(f, codes, fingerprint(f)) }),
	}
	return encode(w, object{"$schema": sarifSchema, "version": "2.1.0", "runs": []object{run}})
}

// sarifTags are the standards' rules as code scanning services spell them.
var sarifTags = map[string]string{
	"CERT EXP30-C": "external/cert/id/exp30-c", "CERT EXP10-C": "external/cert/id/exp10-c",
	"MISRA C 13.2": "external/misra/id/rule-13-2", "CWE-758": "external/cwe/cwe-758",
}

func sarifRule(code analysis.Code) object {
	tags := []string{"correctness"}
	for _, standard := range code.Standards() {
		tags = append(tags, standard, sarifTags[standard])
	}
	description, _, _ := strings.Cut(docs.Code(code.Name), "\n\n")
	return object{
		"fullDescription":      object{"text": strings.ReplaceAll(description, "\n", " ")},
		"help":                 object{"text": docs.PlainCode(code.Name), "markdown": docs.Code(code.Name)},
		"properties":           object{"tags": tags},
		"id":                   code.Name,
		"shortDescription":     object{"text": code.Summary},
		"defaultConfiguration": object{"level": sarifLevels[code.Severity], "enabled": code.Enabled},
	}
}

func (n Names) sarifResult(f analysis.Finding, codes []analysis.Code, fingerprint string) object {
	related, flows := []object{}, []object{}
	for i, r := range f.Notes {
		location := n.sarifLocation(r.Location, r.Message)
		location["id"] = i + 1
		related = append(related, location)
	}
	for i, ordering := range f.Orderings {
		message := "Permitted ordering: " + f.OrderingLines[i]
		if i == 0 && f.Example != nil { // a service shows the first flow, and no properties
			message = strings.Join(sentences(orderingLines(f)), "\n")
		}
		flows = append(flows, object{
			"message":     sarifMessage(message),
			"threadFlows": []object{{"locations": n.sarifSteps(ordering)}},
		})
	}
	properties := object{"status": f.Status, "object": f.Object, "cause": f.Cause}
	if f.Example != nil {
		properties["example"] = exampleOf(f)
	}
	if f.Condition != "" {
		properties["condition"] = f.Condition
	}
	if f.Consequence != "" {
		properties["consequence"] = f.Consequence
	}
	return object{
		"ruleId":              f.Code,
		"ruleIndex":           slices.IndexFunc(codes, func(c analysis.Code) bool { return c.Name == f.Code }),
		"level":               sarifLevels[f.Severity],
		"message":             sarifMessage(f.Message),
		"locations":           []object{n.sarifLocation(f.Location, "")},
		"relatedLocations":    related,
		"codeFlows":           flows,
		"properties":          properties,
		"partialFingerprints": object{"seqpoint/v1": fingerprint},
	}
}

// maxSteps bounds a thread flow. GitHub refuses a log that has one of more than 10,000 steps.
const maxSteps = 100

// sarifSteps keeps of a long ordering the two conflicting steps, and those nearest to them.
func (n Names) sarifSteps(ordering analysis.Ordering) []object {
	var conflicts []int
	for i, event := range ordering {
		if event.Conflict {
			conflicts = append(conflicts, i)
		}
	}
	steps := []object{}
	for i, event := range ordering {
		if len(ordering) > maxSteps && !slices.ContainsFunc(conflicts, func(at int) bool { return max(at-i, i-at) < maxSteps/4 }) {
			continue
		}
		importance := "important"
		if event.Conflict {
			importance = "essential"
		}
		steps = append(steps, object{
			"location": n.sarifLocation(event.Location, event.Words), "executionOrder": i + 1, "importance": importance,
		})
	}
	return steps
}

func (n Names) sarifNotification(notice analysis.Notice) object {
	notification := object{
		"level": "note", "message": sarifMessage(notice.Message), "descriptor": object{"id": notice.Kind},
	}
	if IsFailure(notice) {
		notification["level"] = "error"
	}
	if notice.File != "" {
		notification["locations"] = []object{n.sarifLocation(notice.Location, "")}
	}
	return notification
}

func (n Names) sarifLocation(at analysis.Location, message string) object {
	artifact := object{"uri": fileURI(at.File)}
	if below := n.fromDir(at.File); below != at.File {
		artifact = object{"uri": (&url.URL{Path: filepath.ToSlash(below)}).String(), "uriBaseId": sarifRoot}
	}
	physical := object{"artifactLocation": artifact}
	if at.Start.Line > 0 {
		region := object{"startLine": at.Start.Line, "startColumn": max(at.Start.Column, 1)}
		if at.End.Line > 0 {
			region["endLine"], region["endColumn"] = at.End.Line, max(at.End.Column, 1)
		}
		physical["region"] = region
	}
	location := object{"physicalLocation": physical}
	if message != "" {
		location["message"] = sarifMessage(message)
	}
	return location
}

func sarifMessage(text string) object { return object{"text": sarifEscaper.Replace(text)} }

func fileURI(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
