package engine

import (
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
)

// leaveFragmentsAlone withdraws the .c files that are templates: another file includes them, and by themselves they
// include nothing and do not parse. Their functions are checked as a part of that file, which defines their macros.
func (c *check) leaveFragmentsAlone() {
	for _, f := range c.files {
		if f.setup == nil || f.named || f.setup.Listed || f.includesHeaders || !c.included[f.path] {
			continue
		}
		if f.report.hasNotice(notice.Skipped) {
			c.program.remove(f.path)
			f.report, f.state = f.setup.reportLeftAlone(f.path, notC[language.Fragment]), state{}
		}
	}
}
