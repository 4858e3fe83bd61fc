package report

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"seqpoint/analysis"
)

// Short writes one line for each finding.
func Short(w io.Writer, findings []analysis.Finding, names Names, palette Palette) error {
	out := bufio.NewWriter(w)
	for _, f := range findings {
		writeHeadline(out, f, names, palette)
	}
	return out.Flush()
}

var (
	githubLevels = map[analysis.Severity]string{
		analysis.SeverityError: "error", analysis.SeverityWarning: "warning", analysis.SeverityInformation: "notice",
	}
	githubData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	githubProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// GitHub writes the workflow commands that annotate a pull request.
func GitHub(w io.Writer, findings []analysis.Finding, names Names) error {
	out := bufio.NewWriter(w)
	for _, f := range findings {
		file := githubProperty.Replace(printable(names.fromRoot(f.File)))
		place := fmt.Sprintf("file=%s,line=%d,endLine=%d", file, f.Start.Line, f.End.Line)
		if f.Start.Line == f.End.Line { // columns are allowed only then
			place += fmt.Sprintf(",col=%d,endColumn=%d", f.Start.Column, f.End.Column)
		}
		message := printable(f.Message)
		for _, line := range sentences(orderingLines(f)) {
			message += "\n" + printable(line)
		}
		fmt.Fprintf(out, "::%s %s,title=seqpoint (%s)::%s\n", githubLevels[f.Severity], place, f.Code, githubData.Replace(message))
	}
	return out.Flush()
}

var gitlabSeverities = map[analysis.Severity]string{
	analysis.SeverityError: "critical", analysis.SeverityWarning: "major", analysis.SeverityInformation: "info",
}

// GitLab writes a Code Quality report.
func GitLab(w io.Writer, findings []analysis.Finding, names Names) error {
	fingerprint := names.fingerprinter()
	return encode(w, each(findings, func(f analysis.Finding) object {
		return object{
			"description": f.Message, "check_name": f.Code, "fingerprint": fingerprint(f), "severity": gitlabSeverities[f.Severity],
			"location": object{"path": names.fromRoot(f.File), "lines": object{"begin": f.Start.Line, "end": f.End.Line}},
		}
	}))
}

// fromRoot names a file as services do: from the current folder, which is the top of the repository.
func (n Names) fromRoot(file string) string { return filepath.ToSlash(n.fromDir(file)) }

// fingerprinter returns a function that gives each finding of a report a name of its own, which stays when lines move.
func (n Names) fingerprinter() func(analysis.Finding) string {
	seen := map[string]int{}
	return func(f analysis.Finding) string {
		key := strings.Join([]string{n.fromRoot(f.File), f.Function, f.Code, f.Text}, "\x00")
		seen[key]++
		sum := sha256.Sum256(fmt.Append(nil, key, "\x00", seen[key]))
		return fmt.Sprintf("%x", sum[:16])
	}
}
