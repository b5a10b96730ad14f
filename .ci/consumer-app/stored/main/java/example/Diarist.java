package example;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Service;

@Service
class Diarist {
    final int start;

    Diarist(Controller controller, Mapper<Diary> diaries) {
        List<Entity> found = controller.find(Family.all(Diary.class).get());
        Diary diary = found.isEmpty() ? new Diary() : diaries.get(found.get(0));
        if (found.isEmpty()) {
            diaries.attachComponent(controller.createEntity(), diary);
        }
        List<Diary.Start> starts = new ArrayList<>(diary.starts);
        start = starts.size() + 1;
        starts.add(new Diary.Start(start, Instant.now()));
        diaries.updateComponent(diary, () -> diary.starts = starts);
        System.out.println("This is start " + start + ".");
    }
}
