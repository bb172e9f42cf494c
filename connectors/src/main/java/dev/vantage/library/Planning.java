package dev.vantage.library;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.batch.BatchRun;
import dev.vantage.batch.FinishedPlan;
import dev.vantage.batch.Preflight;
import dev.vantage.batch.SiteListRecords;
import dev.vantage.event.CandidateRecord;
import dev.vantage.event.SiteEvent;
import dev.vantage.propose.Proposer;
import dev.vantage.revision.PlanSettings;
import dev.vantage.revision.ProgressListener;
import dev.vantage.rules.ObserverFactory;
import dev.vantage.siting.Effort;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the plan of some candidates under some rules, by the steps of {@code vantage site}. */
final class Planning {
    private Planning() {}

    /** The effort is null for greedy's plan. */
    static Plan plan(StudyContext study, Candidates candidates, Rules rules, @Nullable Effort effort)
            throws IOException {
        study.checkCovers();
        Terrain terrain = study.terrain();
        List<Mast> masts = List.copyOf(byId(candidates.masts, Mast::id).values());
        PlanSettings settings = rules.settings(study, candidates.sight);
        SiteListRecords lists = new SiteListRecords(
                candidates.lists.stream().map(InputFile::asList).toList(),
                new ObserverFactory(terrain, settings.viewshed()),
                study::warn);
        lists.describeColumns(settings.listPurpose(), study::note, study::warn);
        Proposer proposer = candidates.proposals == null
                ? null
                : Preflight.proposer(
                        candidates.proposals.checkedFor(settings.viewshed()),
                        terrain,
                        settings,
                        study::note,
                        study::warn);

        // The masts are numbered as the rows of one more list.
        int ofMasts = candidates.lists.size();
        List<CandidateRecord> records = IntStream.range(0, masts.size())
                .mapToObj(i -> masts.get(i).record(ofMasts, i))
                .toList();
        FinishedPlan plan = new BatchRun(terrain, settings, lists, records, proposer, effort)
                .plan(StudyContext.threads(), ProgressListener.NONE);

        List<String> rejections = plan.rejected().stream()
                .map(row -> row.partition() == ofMasts
                        ? "mast " + masts.get((int) row.offset()).id() + ": " + row.reason()
                        : lists.describe(row))
                .map(Messages::reworded)
                .toList();
        if (plan.event().candidates() == 0) {
            throw new InputException("the plan has no candidate that can be used. "
                    + (rejections.isEmpty() ? "Add a list, masts or proposals to its Candidates." : rejections.get(0)));
        }
        SiteListRecords.warnOfRejects(rejections, line -> line, "Plan.rejections()", study.warnings());
        plan.warning().ifPresent(study::warn);

        List<Site> sites = plan.view().sites().stream()
                .map(site -> new Site(candidate(site, candidates.sight), site))
                .toList();
        Map<String, List<String>> options = study.options();
        options.putAll(candidates.options());
        if (effort != null) {
            options.put("refine", List.of("true"));
            options.put("effort", List.of(Numbers.plain(effort.factor())));
        }
        return new Plan(study, plan, sites, rejections, options);
    }

    /** Indexes candidates in their order, and refuses an id that repeats. */
    static <T> Map<String, T> byId(List<T> candidates, Function<T, String> id) {
        Map<String, T> byId = new LinkedHashMap<>();
        for (T candidate : candidates) {
            if (byId.put(id.apply(candidate), candidate) != null) {
                throw new InputException("two candidates have the id " + id.apply(candidate) + ". Give each its own.");
            }
        }
        return byId;
    }

    private static Candidate candidate(SiteEvent site, Sight usual) {
        return new Candidate(
                site.id(),
                Figures.position(site.lon(), site.lat(), site.x(), site.y()),
                new Sight(site.height(), site.targetHeight(), site.radius(), usual.refraction()));
    }
}
