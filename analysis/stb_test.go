package analysis

import (
	"testing"

	"seqpoint/internal/testenv"
)

func TestAFaultTypedIntoRealCode(t *testing.T) {
	testenv.Tool(t, "cc")
	w, _ := folder(t, nil)
	w.Open("stb_image.h", "#define STB_IMAGE_IMPLEMENTATION\n"+testenv.File(t, "/usr/include/stb/stb_image.h", "libstb-dev"))
	report := reportOf(t, w, "stb_image.h")
	wantFindings(t, report)
	if len(report.Notices) > 0 || report.Stats.FullExpressions < 3000 {
		t.Fatalf("got %v and %+v", report.Notices, report.Stats)
	}
	work, report := workFor(t, w, "stb_image.h", func() {
		retype(t, w, "stb_image.h", "int z = stbi__get8(s);\n   return (z << 8) +", "int z = 0;\n   return (stbi__get8(s) << 8) +")
	})
	if len(report.Findings) != 1 || report.Findings[0].Code != "call-order" || work.Parsed != 1 {
		t.Errorf("got %+v after %+v", report.Findings, work)
	}
}
