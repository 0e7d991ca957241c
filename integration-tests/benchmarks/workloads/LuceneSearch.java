// Threads fill one IndexWriter, with flushes and background merges, then query one shared IndexSearcher.

import java.io.IOException;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

public class LuceneSearch {
    static final int THREADS = Rounds.THREADS;
    static final int DOCUMENTS_PER_THREAD = 1_000;
    static final int QUERIES_PER_THREAD = 120;
    static final int VOCABULARY = 4_000;
    // Ties are broken by id, because Lucene's own document numbers depend on the schedule.
    static final Sort BEST_FIRST = new Sort(SortField.FIELD_SCORE, new SortField("id", SortField.Type.LONG));

    public static void main(String[] args) throws Exception {
        Rounds.time(args, LuceneSearch::round);
    }

    static long round(ExecutorService pool, int scale) throws Exception {
        try (Directory directory = new ByteBuffersDirectory(); Analyzer analyzer = new StandardAnalyzer()) {
            IndexWriterConfig config = new IndexWriterConfig(analyzer).setMaxBufferedDocs(250 * scale);
            try (IndexWriter writer = new IndexWriter(directory, config)) {
                Rounds.inParallel(pool, worker -> index(writer, worker, DOCUMENTS_PER_THREAD * scale));
            }
            try (DirectoryReader reader = DirectoryReader.open(directory)) {
                IndexSearcher searcher = new IndexSearcher(reader);
                // The number of queries is fixed: each one's cost grows with the index.
                return reader.getSumTotalTermFreq("body") + Rounds.inParallel(pool, worker -> search(searcher, worker));
            }
        }
    }

    static long index(IndexWriter writer, int worker, int documents) throws IOException {
        SplittableRandom random = new SplittableRandom(worker);
        for (int i = 0; i < documents; i++) {
            int id = i * THREADS + worker;
            StringBuilder body = new StringBuilder();
            for (int words = 30 + random.nextInt(60); words > 0; words--) {
                body.append(word(random)).append(' ');
            }
            Document document = new Document();
            document.add(new NumericDocValuesField("id", id));
            document.add(new StringField("title", word(random) + "-" + id, Field.Store.YES));
            document.add(new IntPoint("year", 1950 + random.nextInt(75)));
            document.add(new TextField("body", body.toString(), Field.Store.NO));
            writer.addDocument(document);
        }
        return documents;
    }

    static long search(IndexSearcher searcher, int worker) throws IOException {
        SplittableRandom random = new SplittableRandom(100 + worker);
        StoredFields stored = searcher.storedFields();
        long checksum = 0;
        for (int i = 0; i < QUERIES_PER_THREAD; i++) {
            Query query = query(i, random);
            checksum = checksum * 31 + searcher.count(query);
            for (ScoreDoc hit : searcher.search(query, 5, BEST_FIRST).scoreDocs) {
                checksum = checksum * 31 + stored.document(hit.doc).get("title").hashCode();
            }
        }
        return checksum;
    }

    static Query query(int kind, SplittableRandom random) {
        Term first = new Term("body", word(random));
        Term second = new Term("body", word(random));
        return switch (kind % 5) {
            case 0 -> pair(new TermQuery(first), new TermQuery(second), Occur.SHOULD);
            case 1 -> pair(new TermQuery(first), new TermQuery(second), Occur.MUST);
            case 2 -> pair(new TermQuery(first), IntPoint.newRangeQuery("year", 1970, 2000), Occur.MUST);
            case 3 -> new PhraseQuery(3, "body", first.text(), second.text());
            default -> new PrefixQuery(first);
        };
    }

    static Query pair(Query left, Query right, Occur occur) {
        return new BooleanQuery.Builder().add(left, occur).add(right, occur).build();
    }

    /** A word whose frequency falls with its rank, as in natural text. */
    static String word(SplittableRandom random) {
        double u = random.nextDouble();
        return "w" + Integer.toString((int) (u * u * u * u * VOCABULARY), 26);
    }
}
