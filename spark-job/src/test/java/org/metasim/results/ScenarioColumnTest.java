package org.metasim.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.metasim.design.DesignKeys;
import org.metasim.model.DesignKey;

class ScenarioColumnTest {
  private static List<String> names(List<ScenarioColumn> columns) {
    return columns.stream().map(column -> column.type().getName()).toList();
  }

  @Test
  void everyKeyHasItsColumns() {
    List<String> all = new ArrayList<>(names(ScenarioColumn.LEADING));
    all.addAll(names(ScenarioColumn.TRAILING));
    assertThat(all).doesNotHaveDuplicates();
    for (DesignKey<?> key : DesignKeys.all()) {
      assertThat(all).containsAll(names(ScenarioColumn.of(key)));
    }
  }

  @Test
  void newColumnsFollowTheOldOnes() {
    assertThat(String.join(" ", names(ScenarioColumn.LEADING)))
        .isEqualTo("scenario_id k sizes n_mean q tau2 delta");
    assertThat(String.join(" ", names(ScenarioColumn.TRAILING)))
        .startsWith(
            """
            i2 sizes_of effect variance distribution var_t var_t_pattern var_c var_c_pattern p_c \
            p_c_pattern zeros mean_c mean_c_pattern subjects se se_pattern k_mean double_zeros split \
            rate_c rate_c_pattern follow_up follow_up_pattern selection selection_share selection_rest \
            selection_test k_counts practices conducted_mean""");
  }
}
