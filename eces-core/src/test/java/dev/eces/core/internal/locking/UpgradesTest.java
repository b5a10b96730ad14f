package dev.eces.core.internal.locking;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UpgradesTest {
    private static final class Target extends Lockable {}

    private final WorldLocks locks = new WorldLocks(new TestPolicy(Duration.ofSeconds(10)));
    private final Locker locker = new Locker(locks, () -> {});
    private final Locker other = new Locker(locks, () -> {});
    private final Target first = new Target();
    private final Target second = new Target();

    @BeforeEach
    void readBoth() {
        locker.reads.lock(first);
        locker.reads.lock(second);
    }

    private void lockPastReaders(Target target) {
        other.writes.begin(false, true);
        other.writes.want(target);
        assertThat(other.writes.complete()).isTrue();
    }

    private void assertOnlyTheReadLocksAreHeld() {
        assertThat(first.word & (LockWord.READERS | LockWord.WRITER)).isEqualTo(1);
        assertThat(second.word & (LockWord.READERS | LockWord.WRITER)).isEqualTo(1);
    }

    @Test
    void upgradeFreesTheOtherReadLocksAndCountsAsOneWrite() {
        assertThat(locker.upgrades.tryAdd(first)).isTrue();
        assertThat(locker.upgrades.tryAdd(first)).isTrue();
        assertThat(locker.upgrades.complete()).isTrue();
        assertThat(LockWord.isWriteLocked(first)).isTrue();
        assertThat(LockWord.isFree(second)).isTrue();

        locker.upgrades.unlock(true);
        locker.reads.release();

        assertThat(LockWord.isFree(first)).isTrue();
        assertThat(LockWord.isUnwritten(first, 0)).isFalse();
        assertThat(second.word).isZero();
    }

    @Test
    void anotherReaderUndoesTheEarlierUpgrades() {
        other.reads.lock(second);

        assertThat(locker.upgrades.tryAdd(first)).isTrue();
        assertThat(locker.upgrades.tryAdd(second)).isFalse();

        other.reads.release();
        assertOnlyTheReadLocksAreHeld();
        assertThat(locker.reads.areUnchanged(locker.writes)).isTrue();
    }

    @Test
    void waitingWriterIsNotPassed() {
        WaitRoom.Place place = locks.room.join(List.of(first), false);

        assertThat(locker.upgrades.tryAdd(first)).isFalse();

        place.leave();
        assertOnlyTheReadLocksAreHeld();
    }

    @Test
    void directChangeToWhatWasOnlyReadUndoesTheUpgrades() {
        lockPastReaders(second);
        assertThat(locker.upgrades.tryAdd(first)).isTrue();
        assertThat(locker.upgrades.complete()).as("during the change").isFalse();

        other.writes.unlock(true);
        assertThat(locker.upgrades.tryAdd(first)).isTrue();
        assertThat(locker.upgrades.complete()).as("after the change").isFalse();
        assertThat(locker.upgrades.tryAdd(second)).isFalse();
        assertOnlyTheReadLocksAreHeld();
    }
}
