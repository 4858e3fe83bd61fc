package batch

import (
	"os"
	"slices"

	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project"
)

// expand lists the files that paths stand for, each once, and reports the folders that cannot be read.
func expand(env *input.Environment, paths []string, r *report.Report) (sources, headers []string, named map[string]bool) {
	var all []string
	named = map[string]bool{}
	for _, path := range paths {
		var found []string
		var notices []notice.InFile
		switch info, err := os.Stat(path); {
		case path == "" || project.IsDatabase(path):
			found, notices = env.Listed(path)
		case err == nil && info.IsDir():
			found, notices = env.Sources(path, true)
		default:
			found, named[path] = []string{path}, true
		}
		all = append(all, found...)
		for _, n := range notices {
			r.Notices = append(r.Notices, input.ProjectNotice(n))
		}
	}
	slices.Sort(all)
	for _, path := range slices.Compact(all) {
		if language.IsHeaderName(path) {
			headers = append(headers, path)
		} else {
			sources = append(sources, path)
		}
	}
	return sources, headers, named
}
