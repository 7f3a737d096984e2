// The planner's way from a table to a chart, and the chart in a browser.
#include <cstdlib>

#include "tests/support/program.hpp"

namespace warpshop {
namespace {

class PlannerCli : public CliTest {
 public:
  const std::string example = "'" WARPSHOP_SOURCE_DIR "/instances/factory/'";
  const std::string factory =
      example + "operations.csv --setups " + example + "setups.csv --calendar " + example +
      "calendar.csv --start '2027-01-04 06:00' --objective weighted-tardiness ";
};

TEST_F(PlannerCli, SolvesDrawsAndReplansTheExample) {
  const Outcome solved =
      run("solve " + factory +
          "--iterations 5 --json --quiet --output plan.xlsx --output plan.csv --output plan.svg");
  ASSERT_EQ(solved.exit_code, 0) << solved.err;
  EXPECT_EQ(solved.json("/unit"), "minutes");
  EXPECT_THAT(folder.read("plan.csv"),
              HasSubstr("Cabinet 4102,10,Laser,2027-01-04 05:30,2027-01-04 08:30\n"));
  EXPECT_EQ(run("check " + factory + "plan.xlsx --json").json("/objectives/weighted-tardiness"),
            solved.json("/value"));
  ASSERT_EQ(run("gantt " + factory + "plan.csv --output again.svg").exit_code, 0);
  EXPECT_EQ(folder.read("again.svg"), folder.read("plan.svg"));
  EXPECT_THAT(folder.read("plan.svg"),
              AllOf(HasSubstr("class=\"veil\""), HasSubstr("Welding robot"),
                    HasSubstr("2027-01-05 00:00")));
  ASSERT_EQ(
      run("solve " + factory +
          "--iterations 5 --seed 2 --initial plan.xlsx --freeze-until 2027-03-01 --output new.csv")
          .exit_code,
      0);
  EXPECT_EQ(folder.read("new.csv"), folder.read("plan.csv"));
}

TEST_F(PlannerCli, FreezesAPlanThatIsFinerThanTodaysTable) {
  folder.write("today.csv", "job,machine,duration\nB,saw,2\nC,saw,1\n");
  folder.write("old.csv", "job,operation,machine,start,end\nA,0,saw,0,0.5\nB,0,saw,0.5,2.5\n");
  EXPECT_EQ(run("solve today.csv --initial old.csv --freeze-until 1 --output - --quiet").out,
            "job,operation,machine,start,end\nB,0,saw,0.5,2.5\nC,0,saw,2.5,3.5\n");
  expect_refusal("solve today.csv --freeze-until 1", 2, "--initial");
  expect_refusal("solve today.csv --initial old.csv --freeze-until soon", 2, "--freeze-until: ");
}

TEST_F(PlannerCli, RefusesWhatWouldDropAConstraintOrAnInput) {
  folder.write("down.csv", "machine,start,end\n0,1,2\n");
  folder.write("bad.csv", kOverlappingPlan);
  expect_refusal("landscape ft06.txt --calendar down.csv", 2, "cannot heed calendars");
  expect_refusal("bench ft06.txt --quiet --calendar down.csv", 2, "cannot heed calendars");
  expect_refusal("convert ft06.txt new.txt --calendar down.csv", 2, "cannot hold calendars");
  expect_refusal("solve ft06.txt --calendar down.csv --output down.csv", 2, "would overwrite");
  expect_refusal("gantt easy.txt bad.csv --output plan.svg", 2, "overlaps");
}

constexpr const char* kVisitor = R"js(<script>
const seen = [];
const point = (type, x, y) => canvas.dispatchEvent(new PointerEvent(type, {bubbles: true, clientX: x, clientY: y + canvas.getBoundingClientRect().top}));
const colourAt = (time, y) => (draw(), pen.getImageData(xOf(time), y, 1, 1).data.slice(0, 3).join());
seen.push(view.rows.map((row) => row.name + row.remark).join());
seen.push(colourAt(2, TOP + view.rowHeight - 4), colourAt(6.5, TOP + view.rowHeight / 2));
point("pointermove", xOf(2), TOP + 9);
seen.push(element("details").textContent.replaceAll("\n", "/"));
element("zoomIn").click();
const from = view.from;
point("pointerdown", 500, 90);
point("pointermove", 450, 90);
seen.push(view.span < WHOLE_SPAN, view.from > from);
element("byJob").click();
element("find").value = "b";
element("find").dispatchEvent(new Event("input"));
seen.push(view.rows.length, element("found").textContent, window.injected);
document.body.textContent = seen.join("|");
</script>)js";

TEST_F(PlannerCli, ThePageWorksInABrowserAndNamesStayText) {
  folder.write("shop.csv",
               "job,machine,duration,due,family\n</script><img src=x "
               "onerror=injected=1>,<i>,4,1,x\nB,<i>,2,,y\n");
  folder.write("setups.csv", "from,to,duration\nx,y,4\n");
  ASSERT_EQ(run("solve shop.csv --setups setups.csv --objective total-tardiness --output plan.html "
                "--output plan.svg")
                .exit_code,
            0);
  EXPECT_THAT(folder.read("plan.html") + folder.read("plan.svg"), Not(HasSubstr("<img")));
#ifdef WARPSHOP_SANITIZED
  GTEST_SKIP() << "the plain build visits the page";
#endif
  if (std::system("command -v chromium >/dev/null") != 0)
    GTEST_SKIP() << "chromium is not installed";
  folder.write("visit.html", folder.read("plan.html") + kVisitor);
  const Outcome visit =
      Program(folder,
              "--headless --no-sandbox --disable-gpu --disable-background-networking "
              "--user-data-dir=profile --window-size=1200,600 --dump-dom visit.html",
              "true", "chromium")
          .finish();
  EXPECT_THAT(visit.out,
              HasSubstr("<body>&lt;i&gt;100%|221,17,17|68,68,68|Job &lt;/script&gt;&lt;img src=x "
                        "onerror=injected=1&gt;, operation 0/"
                        "Machine &lt;i&gt;/0 to 4/Family x/Due 1: late by 3/On the critical "
                        "path|true|true|2|1 job|</body>"));
}

}  // namespace
}  // namespace warpshop
