package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strconv"

	"seqpoint/analysis"
	"seqpoint/cmd/seqpoint/internal/report"
	"seqpoint/cmd/seqpoint/internal/safefile"
)

func (c *checker) writeReport(result *analysis.Report, fixes *fixer, names report.Names) (err error) {
	var out io.Writer = os.Stdout
	var kept bytes.Buffer
	palette := c.palette(os.Stdout)
	if c.output != "" {
		out, palette = &kept, c.colour == "always"
	}
	switch {
	case c.diff:
		err = fixes.diff(out, c.Dir, c.output == "" && interactive(os.Stdout))
	case c.format == "json":
		err = report.JSON(out, result, names)
	case c.format == "sarif":
		err = report.SARIF(out, result, names, version())
	case c.format == "short":
		err = report.Short(out, result.Findings, names, palette)
	case c.format == "github":
		err = report.GitHub(out, result.Findings, names)
	case c.format == "gitlab":
		err = report.GitLab(out, result.Findings, names)
	case c.output == "" && !c.verbose && interactive(os.Stdout):
		err = report.Folded(out, result.Findings, names, palette)
	default:
		err = report.Text(out, result.Findings, names, palette, c.verbose)
	}
	if err == nil && c.output != "" {
		err = writeOutput(c.output, kept.Bytes())
	}
	return err
}

// writeBaseline refuses a check that is incomplete, since the findings that it lacks would come back as new.
func (c *checker) writeBaseline(result *analysis.Report) error {
	if slices.ContainsFunc(result.Notices, report.IsFailure) || result.Stats.Files == 0 {
		return errors.New("no baseline is written from a check that is incomplete or has no files")
	}
	content, err := result.Baseline(absolute(c.Dir, c.newBaseline))
	if err != nil {
		return fmt.Errorf("%s is left as it is: %w", c.newBaseline, err)
	}
	if err = writeOutput(c.newBaseline, content); err == nil && !c.quiet {
		fmt.Fprintf(os.Stderr, "Recorded in %s.\n", report.PrintableLines(c.newBaseline))
	}
	return err
}

// writeOutput writes a file that the user has named. A stream that the process was started with is written where it
// stands: replacing its file, or opening that again, would lose what others write to the same log.
func writeOutput(path string, content []byte) (err error) {
	if stream := inheritedStream(path); stream != nil {
		_, err = stream.Write(content)
	} else {
		err = safefile.Write(path, content)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

var descriptorPath = regexp.MustCompile(`^/(?:dev|proc/self)/fd/(\d+)$`)

func inheritedStream(path string) *os.File {
	info, err := os.Stat(path)
	if err != nil {
		return nil
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if other, err := stream.Stat(); err == nil && os.SameFile(info, other) {
			return stream
		}
	}
	if match := descriptorPath.FindStringSubmatch(path); match != nil {
		descriptor, _ := strconv.Atoi(match[1])
		return os.NewFile(uintptr(descriptor), path)
	}
	return nil
}
