package io.ifmon.runtime.code;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.Mode;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedSitesTest {
  private static final MemberRef CALLEE = new MemberRef("a/B", "run", "(I)V");

  @Test
  void hooksGetOneEqualCopyOfEachSiteThoughTwoClassesTookTheirIdsInTurn() {
    List<TrackedMethod> methods = List.of(method("First"), method("Second"));
    List<Site> sites = new ArrayList<>();
    for (int node = 0; node < 100; node++) {
      Site site = site(new Position(methods.get(node % 2), node, node - 1, node % 3 == 0));
      site.register();
      sites.add(site);
      // Ids that are never used make the rest cross pages of the table.
      IntStream.range(0, 50).forEach(unused -> Sites.reserve());
    }
    methods.forEach(method -> method.owner.publish());

    for (Site site : sites) {
      assertThat(Sites.get(site.id))
          .isNotSameAs(site)
          .isSameAs(Sites.get(site.id))
          .hasSameClassAs(site)
          .usingRecursiveComparison()
          .withEqualsForType(Object::equals, TrackedClass.class)
          .withEqualsForType(Object::equals, TrackedMethod.class)
          .isEqualTo(site);
    }
    assertThat(Sites.get(methods.get(0).id)).isSameAs(methods.get(0));
    assertThat(methods.get(0).callsOn(9)).extracting(call -> call.node).containsExactly(10);
  }

  private static Site site(Position at) {
    return switch (at.node() % 5) {
      case 0 -> {
        CallSite call = new CallSite(at, CALLEE, Invoke.VIRTUAL, 2);
        call.operandNames = List.of("receiver", "");
        yield call;
      }
      case 1 -> new BranchSite(at, BranchSite.Test.LT, new int[] {7, 300}, -1, new int[] {0, 129});
      case 2 -> new FieldSite(at, new MemberRef("a/B", "count", "I"), true);
      case 3 -> new ArraySite(at, "[J", Expr.variable('I', 2), false);
      default -> new NodeSite(at);
    };
  }

  private static TrackedMethod method(String className) {
    TrackedClass type =
        new TrackedClass(
            PackedSitesTest.class.getClassLoader(),
            className,
            "",
            (name, descriptor) -> {
              throw new AssertionError("packing needs no summary");
            });
    TrackedMethod method = new TrackedMethod(type, "m", "()V", 0, 1, Mode.MOD, Contract.NONE);
    method.register();
    return method;
  }
}
