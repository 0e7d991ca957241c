package dev.snag.core.finding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockNamesTest {
    @ParameterizedTest
    @CsvSource({
        "com.acme.Bank$Account, Bank.Account",
        "Bank, Bank",
        "com.acme.Bank$1, Bank.1",
        "com.acme.Bank$Account.class, Bank.Account.class",
        "jdk.proxy1.$Proxy7, $Proxy7",
        "java.lang.Object[], Object[]"
    })
    void aSimpleNameDropsThePackage(String className, String expected) {
        assertThat(LockNames.simpleName(className)).isEqualTo(expected);
    }

    @Test
    void onlyNamesakesAreNumberedAndInOrder() {
        Map<Integer, String> names = new LinkedHashMap<>();
        for (String name : List.of("Fork", "Table", "Seat", "Fork", "Seat", "Fork")) {
            names.put(-names.size(), name);
        }
        Map<Integer, String> distinct = LockNames.distinct(names);
        assertThat(distinct.keySet()).containsExactlyElementsOf(names.keySet());
        assertThat(distinct.values()).containsExactly("Fork#1", "Table", "Seat#1", "Fork#2", "Seat#2", "Fork#3");
    }

    @Test
    void aSubjectSortsNumbersByValue() {
        assertThat(LockNames.subjectOf(List.of("Table", "Fork#10", "Fork#2"))).isEqualTo("Fork#2, Fork#10, Table");
    }
}
