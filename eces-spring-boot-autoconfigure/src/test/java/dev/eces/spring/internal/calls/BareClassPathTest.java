package dev.eces.spring.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.spring.internal.tracing.Traces;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;

class BareClassPathTest {
    private static final String BARE =
            "(spring-(core|jcl|beans)|commons-logging|slf4j-api|jackson-(core|annotations))-\\d.*";

    public static class Scenario implements Supplier<String> {
        record Receipt(String bidder) {}

        static class Auction {
            public Receipt bid(String bidder) {
                if (bidder.isEmpty()) {
                    throw new IllegalStateException("nobody");
                }
                return new Receipt(bidder);
            }
        }

        @Override
        public String get() {
            Auction auction = OneWorld.proxy(Auction.class, new Auction());
            String bidder = auction.bid("Ann").bidder();
            try {
                return auction.bid("").bidder();
            } catch (IllegalStateException e) {
                return bidder + ", " + e.getMessage();
            }
        }
    }

    @Test
    void callsNeedNeitherStoreNorWebNorTracing() throws Exception {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            File file = new File(entry);
            if (entry.contains("eces-")
                    ? !entry.contains("eces-store")
                    : file.getName().matches(BARE)) {
                urls.add(file.toURI().toURL());
            }
        }
        try (URLClassLoader bare = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Supplier<?> scenario = (Supplier<?>)
                    bare.loadClass(Scenario.class.getName()).getConstructor().newInstance();

            assertThat(List.of("dev.eces.store.Store", HttpDetails.ERROR_RESPONSE, Traces.TRACER))
                    .noneMatch(name -> ClassUtils.isPresent(name, bare));
            assertThat(scenario.get()).isEqualTo("Ann, nobody");
        }
    }
}
