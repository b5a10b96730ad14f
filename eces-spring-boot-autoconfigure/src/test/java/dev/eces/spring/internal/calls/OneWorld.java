package dev.eces.spring.internal.calls;

import dev.eces.values.internal.Allowance;
import dev.eces.values.internal.Site;
import dev.eces.values.internal.ValueFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/** A world named "room" that answers on another thread. Calls and exceptions pass through text, as between machines. */
final class OneWorld {
    static final Executor THREAD = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "room");
        thread.setDaemon(true);
        return thread;
    });

    private static final ValueFormat CALL = ValueFormat.ofPortable(Call.class, Object.class, Site.of("call"));
    private static final ValueFormat THROWN = ValueFormat.ofPortable(Thrown.class, Object.class, Site.of("thrown"));

    final DefaultListableBeanFactory application = new DefaultListableBeanFactory();
    final List<Call> sent = new CopyOnWriteArrayList<>();
    final Calls calls;
    private final Map<String, Object> beans = new HashMap<>();

    OneWorld(Object bean) {
        this(bean.getClass(), bean);
    }

    OneWorld(Class<?> type, Object bean) {
        beans.put("bean", bean);
        calls = new Calls(Map.of("bean", type), Set.of(), application);
    }

    static <T> T proxy(Class<T> type, T bean) {
        return new OneWorld(bean).in(type);
    }

    <T> T in(Class<T> type) {
        return calls.proxy("room", type, this::route);
    }

    Reply route(Call call) {
        sent.add(call);
        Call arrived = (Call) copy(CALL, call);
        Reply reply = CompletableFuture.supplyAsync(() -> calls.answer(arrived, beans::get), THREAD)
                .join();
        return reply instanceof Reply.Threw threw ? new Reply.Threw((Thrown) copy(THROWN, threw.thrown())) : reply;
    }

    private static Object copy(ValueFormat format, Object value) {
        return format.decode(format.encode(value, new Allowance(Long.MAX_VALUE)));
    }
}
