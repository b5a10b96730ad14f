package dev.eces.spring.metrics;

import dev.eces.core.Controller;
import dev.eces.spring.internal.worlds.NewWorld;
import dev.eces.spring.internal.worlds.WorldFitting;
import org.springframework.beans.factory.DisposableBean;

/** Has each named world record into the node's meters, and count in its gauges while it is open. */
final class MetricsFitting implements WorldFitting {
    private final NodeMeters node;

    MetricsFitting(NodeMeters node) {
        this.node = node;
    }

    @Override
    public void fit(NewWorld world) {
        WorldMetrics metrics = new WorldMetrics(node);
        world.beanFactory().registerSingleton("ecesMetrics", metrics);
        world.define("ecesMetricsBinder", DisposableBean.class, () -> {
            metrics.join(world.beanFactory().getBean(Controller.class));
            return metrics::leave;
        });
    }
}
