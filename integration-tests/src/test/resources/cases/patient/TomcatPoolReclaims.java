// why: Tomcat's pool takes an abandoned connection back, from a java.util.Timer.
// expect: none
// needs: org.apache.tomcat:tomcat-jdbc:10.1.31 com.h2database:h2:2.2.224
// allow: data-race
// allow: stall

public class TomcatPoolReclaims {
    public static void main(String[] args) throws Exception {
        org.apache.tomcat.jdbc.pool.DataSource pool = new org.apache.tomcat.jdbc.pool.DataSource();
        pool.setDriverClassName("org.h2.Driver");
        pool.setUrl("jdbc:h2:mem:abandoned");
        pool.setInitialSize(1);
        pool.setMinIdle(1);
        pool.setMaxIdle(1);
        pool.setMaxActive(1);
        pool.setMaxWait(-1);
        pool.setRemoveAbandoned(true);
        pool.setRemoveAbandonedTimeout(4);
        pool.setTimeBetweenEvictionRunsMillis(1_000);
        pool.getConnection();
        pool.getConnection().close();
        pool.close();
        System.out.println("done");
    }
}
