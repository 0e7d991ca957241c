package dev.snag.core.finding;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Users store ids, so none of these values may change. */
class NamingTest {
    @ParameterizedTest
    @CsvSource({
        "a.Till.lambda$add$12, a.Till.lambda$add$N",
        "a.Till$3$1.run, a.Till$N$N.run",
        "a.Till$2Local.run, a.Till$NLocal.run",
        "a.Till.access$000, a.Till.access$N",
        "a.Till$$Lambda$14/0x0000000800c01a00.run, a.Till$$Lambda.run",
        "a.Till$$Lambda/0x00007f3a5c001a00.run, a.Till$$Lambda.run",
        "jdk.proxy2.$Proxy17.add, jdk.proxyN.$ProxyN.add",
        "a.Till$$SpringCGLIB$$0.add, a.Till$$SpringCGLIB$$N.add",
        "a.Till$$EnhancerByGuice$$a81b2c.add, a.Till$$EnhancerByGuice$$N.add",
        "a.Till$MockitoMock$Zx81kLq0.add, a.Till$MockitoMock$N.add",
        "a.Till$HibernateProxy$pQ3x.add, a.Till$HibernateProxy$N.add",
        "a.Till_$$_jvst8a1_3.add, a.Till_$$_jvstN.add",
        "a.TillKt.add$lambda-2, a.TillKt.add$lambda-N",
        "a.Till$add$1$job$2.invokeSuspend, a.Till$add$N$job$N.invokeSuspend",
        "a.Till.$anonfun$add$4, a.Till.$anonfun$add$N",
        "a.Till$_add_closure2$_closure5.doCall, a.Till$_add_closureN$_closureN.doCall",
        "a.TillSpec.$spock_feature_0_3, a.TillSpec.$spock_feature_N",
        "a.till$add$fn__1234.invoke, a.till$add$fn__N.invoke"
    })
    void whatWasGeneratedLosesItsNumbers(String name, String stable) {
        assertThat(Naming.STABLE.ofCode(name)).isEqualTo(stable);
        assertThat(Naming.STABLE.ofCode(stable)).isEqualTo(stable);
        assertThat(Naming.VERBATIM.ofCode(name)).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.v2.Sha256.round1", "a.Till$Drawer2.slot3", "a.Till$Http2$Frame.<init>", "int[]"})
    void numbersThatAPersonWroteStay(String name) {
        assertThat(Naming.STABLE.ofCode(name)).isEqualTo(name);
    }

    @Test
    void aLockInAnAnonymousClassLosesItsNumberToo() {
        assertThat(Naming.STABLE.ofResource("Till.1.lock")).isEqualTo(Naming.STABLE.ofResource("Till.2.lock"));
        assertThat(Naming.STABLE.ofResource("Till.LOCKS[1]")).isEqualTo("Till.LOCKS[1]");
    }
}
