package main

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis"
	"seqpoint/cmd/seqpoint/internal/revision"
)

// changeFilter leaves out the findings that are known to be older than a git revision. Such a finding involves no changed
// line, and a check of the files as they were at the revision has it too.
type changeFilter struct {
	tree      *revision.Tree
	workspace *analysis.Workspace
	options   analysis.Options // those of the workspace
	paths     []string
	stdin     string // the file that standard input stands for, or ""

	oldTexts    map[string]*string // by real path; nil where the revision lacks the file
	oldFindings map[findingKey]bool
}

// findingKey tells a finding from the others of one version of a file.
type findingKey struct {
	file         string
	start        analysis.Position
	code, object string
	consequence  analysis.Consequence
}

func keyOf(f analysis.Finding) findingKey {
	return findingKey{f.File, f.Start, f.Code, f.Object, f.Consequence}
}

// apply compares the texts anew for each report, since fixes move lines.
func (c *changeFilter) apply(ctx context.Context, r *analysis.Report) error {
	files := map[string]*changedLines{}
	linesOf := func(name string) *changedLines {
		if files[name] == nil {
			files[name] = c.compare(ctx, name, r.Checked)
		}
		return files[name]
	}
	untouched := map[findingKey]findingKey{} // each with the key that it would have had at the revision
	for _, f := range r.Findings {
		isTouched := func(at analysis.Related) bool { return linesOf(at.File).touch(at.Range) }
		if lines := linesOf(f.File); lines.known && !lines.touch(f.Expression) && !lines.touch(f.Range) &&
			!slices.ContainsFunc(f.Related, isTouched) {
			then := keyOf(f)
			then.start.Line = lines.oldLine(f.Start.Line)
			untouched[keyOf(f)] = then
		}
	}
	if len(untouched) > 0 && c.oldFindings == nil {
		if err := c.checkRevision(ctx, r, files); err != nil {
			return err
		}
	}
	isOld := func(f analysis.Finding) bool {
		then, ok := untouched[keyOf(f)]
		return ok && c.oldFindings[then]
	}
	r.Findings = slices.DeleteFunc(r.Findings, isOld)
	r.Fixes = slices.DeleteFunc(r.Fixes, func(fix analysis.Fix) bool { return isOld(fix.Finding) })
	r.Unfixed = slices.DeleteFunc(r.Unfixed, func(u analysis.Unfixed) bool { return isOld(u.Finding) })
	return nil
}

// compare takes every line for changed if the revision lacks the file, unless it lies outside both the repository and the
// checked files, as a system header does.
func (c *changeFilter) compare(ctx context.Context, name string, checked []string) *changedLines {
	path := analysis.RealPath(name)
	before, existed := c.oldText(ctx, path)
	if !existed {
		_, isChecked := slices.BinarySearch(checked, name)
		return &changedLines{all: isChecked || isWithin(c.tree.Top, path)}
	}
	now, err := c.currentText(name)
	if err != nil {
		return &changedLines{all: true}
	}
	return compareLines(before, now)
}

func (c *changeFilter) oldText(ctx context.Context, path string) (string, bool) {
	text, asked := c.oldTexts[path]
	if !asked {
		if saved, ok := c.tree.Content(ctx, path); ok {
			if decoded, err := analysis.Decode(saved); err == nil {
				text = &decoded
			}
		}
		c.oldTexts[path] = text
	}
	if text == nil {
		return "", false
	}
	return *text, true
}

// checkRevision fills oldFindings. It checks the same paths again, with the old text of each changed file that the present
// check has read. A new .c file is empty there. A new header stays as it is, since the build may have generated it.
func (c *changeFilter) checkRevision(ctx context.Context, present *analysis.Report, compared map[string]*changedLines) error {
	changed := c.changedInputs()
	for name, lines := range compared {
		if len(lines.hunks) > 0 {
			changed = append(changed, name)
		}
	}
	for _, name := range present.Checked {
		if strings.EqualFold(filepath.Ext(name), ".c") && !c.tree.Has(analysis.RealPath(name)) {
			changed = append(changed, name)
		}
	}
	result := present
	if len(changed) > 0 {
		options := c.options
		options.Fixes, options.UnusedSuppressions, options.Examples = false, false, false
		workspace, err := analysis.NewWorkspace(options)
		if err != nil {
			return err
		}
		for _, name := range changed {
			text, _ := c.oldText(ctx, analysis.RealPath(name))
			workspace.Open(name, text)
		}
		if result, err = workspace.Check(ctx, c.paths, nil); err != nil {
			return err
		}
	}
	c.oldFindings = map[findingKey]bool{}
	for _, f := range result.Findings {
		c.oldFindings[keyOf(f)] = true
	}
	return nil
}

// changedInputs returns the files that the check has read and that may differ from the revision.
func (c *changeFilter) changedInputs() (names []string) {
	if c.stdin != "" {
		names = append(names, c.stdin)
	}
	changed := map[string][]string{} // base names by folder
	for _, path := range c.tree.Changed {
		changed[filepath.Dir(path)] = append(changed[filepath.Dir(path)], filepath.Base(path))
	}
	for _, folder := range c.workspace.Folders() {
		for _, base := range changed[analysis.RealPath(folder)] {
			if name := filepath.Join(folder, base); c.workspace.DependsOn(name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// currentText returns the text that the check has seen. Standard input and fixed files have buffers, under their real paths.
func (c *changeFilter) currentText(name string) (string, error) {
	if buffer, err := c.workspace.Snapshot(analysis.RealPath(name)); err == nil {
		return buffer.Text(), nil
	}
	saved, err := os.ReadFile(name)
	if err != nil || c.workspace.HasChanged(name) {
		return "", cmp.Or(err, errChangedMeanwhile)
	}
	return analysis.Decode(saved)
}

func isWithin(dir, path string) bool {
	below, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(below)
}
