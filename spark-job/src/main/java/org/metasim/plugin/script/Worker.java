package org.metasim.plugin.script;

import java.io.IOException;
import java.io.StreamCorruptedException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.metasim.method.MethodFault;
import org.metasim.text.CommandFailure;

/**
 * An interpreter that has loaded one script, and answers one thread's requests at a time.
 *
 * <p>The worker opens with STARTED. Each request then names a task. "load" runs the script, and is
 * answered by its signatures and files; "describe" by its statements, software and files; both
 * close with END. "answer" is a {@link ScriptCall}, and "generate" a call of a {@link
 * ScriptGenerator}.
 */
final class Worker {
  /** Says that the worker was ended for taking too long. */
  static final class TimedOut extends Exception {
    private static final long serialVersionUID = 1L;
  }

  private static final long IDLE = -1;
  private static final int MAX_KEPT_LINES = 1000;

  private final Script script;
  private final WorkerProcess process;
  private final PrintedLines printed;
  private final Set<String> checked = new HashSet<>();
  private List<Message> contents = List.of();
  private Set<Long> fileChecksums = Set.of();
  private final List<String> printedWhileLoading = new ArrayList<>();
  private final AtomicLong millisecondsWaited = new AtomicLong(IDLE);
  private Consumer<String> printer = this::keepForTheLog;
  private volatile boolean timedOut;

  Worker(Script script) {
    this.script = script;
    try {
      process = WorkerProcess.start(script);
      printed = new PrintedLines(process.printed());
    } catch (IOException e) {
      throw script.fault("no worker could be started: " + CommandFailure.cause(e));
    }
  }

  /** Has the interpreter load the script. */
  void load() {
    try {
      awaitStart();
      contents = listed("load");
      fileChecksums =
          filesIn(contents).values().stream().map(Script::checksum).collect(Collectors.toSet());
    } catch (TimedOut e) {
      throw timeLimit("loading it");
    } catch (IOException e) {
      throw script.mistake(script.language().title + " ended while loading it" + lastWords());
    }
  }

  private List<Message> listed(String task) throws IOException, TimedOut {
    send(NamedVector.request(task, script.path(), List.of()));
    List<Message> items = new ArrayList<>();
    for (Message reply = read(); reply.tag() != Message.Tag.END; reply = read()) {
      if (reply.tag().compareTo(Message.Tag.SIGNATURE) < 0) {
        throw script.mistake(reply.line());
      }
      items.add(reply);
    }
    return items;
  }

  /** Returns the script's statements, software and files, with those that its calls have loaded. */
  List<Message> description() {
    try {
      return listed("describe");
    } catch (IOException | TimedOut e) {
      throw script.fault(script.language().title + " died while listing its code" + lastWords());
    }
  }

  /** Returns the bytes of the files that some messages name, by their paths. */
  static Map<Path, byte[]> filesIn(List<Message> messages) {
    Map<Path, byte[]> files = new LinkedHashMap<>();
    for (List<String> words : Message.wordsOf(Message.Tag.FILE, messages)) {
      try {
        Path path = Path.of(words.get(0));
        files.put(path, Files.readAllBytes(path));
      } catch (IOException | InvalidPathException gone) {
        // A script may load a scratch file, and then remove it.
      }
    }
    return files;
  }

  private void awaitStart() throws TimedOut {
    Language language = script.language();
    String cause;
    try {
      if (read().tag() == Message.Tag.STARTED) {
        return;
      }
      cause = "";
    } catch (IOException e) {
      int status = process.askToExit().orElse(0);
      // The shell's statuses for a command that cannot be run, and for one that is not there.
      cause = status == 126 ? " (it is no program)" : status == 127 ? " (not found)" : lastWords();
    }
    throw script.mistake(
        "cannot start %s as '%s'%s; install it, or name it with %s or --conf %s"
            .formatted(
                language.title,
                script.settings().interpreter(),
                cause,
                language.variable,
                language.setting));
  }

  List<Signature> signatures() {
    return contents.stream()
        .filter(reply -> reply.tag() == Message.Tag.SIGNATURE)
        .map(Signature::of)
        .toList();
  }

  Set<Long> fileChecksums() {
    return fileChecksums;
  }

  /** Returns the functions whose {@link Baseline} this worker has met. */
  Set<String> checked() {
    return checked;
  }

  /** Sends a request. If the worker has died, the next {@link #receive} says so. */
  void send(Message request) {
    millisecondsWaited.set(0);
    try {
      request.writeRequest(process.requests());
    } catch (IOException e) {
      process.askToExit();
    }
  }

  /** Sends a request, and returns its one reply. */
  Message ask(Message request, Supplier<String> call) {
    send(request);
    return receiveInTime(call);
  }

  /** As {@link #receive}, but the time limit is a fault. */
  Message receiveInTime(Supplier<String> call) {
    try {
      return receive(call);
    } catch (TimedOut e) {
      throw timeLimit(call.get());
    }
  }

  /** Returns the next answer, failure or wrong shape. The supplier names the call, for a fault. */
  Message receive(Supplier<String> call) throws TimedOut {
    Message reply;
    try {
      reply = read();
    } catch (StreamCorruptedException e) {
      throw script.mistake(call.get() + " wrote to file descriptor 4, which is metasim's");
    } catch (IOException e) {
      throw script.fault(script.language().title + " died in " + call.get() + lastWords());
    }
    if (reply.tag() == Message.Tag.BAD_SCRIPT) {
      throw script.mistake(call.get() + ": " + reply.line());
    }
    if (reply.tag() == Message.Tag.FAULT) {
      throw script.fault(call.get() + ": " + reply.line());
    }
    return reply;
  }

  private Message read() throws IOException, TimedOut {
    millisecondsWaited.set(0);
    try {
      return Message.read(process.replies());
    } catch (IOException e) {
      if (timedOut) {
        throw new TimedOut();
      }
      throw e;
    } finally {
      millisecondsWaited.set(IDLE);
    }
  }

  private MethodFault timeLimit(String what) {
    return script.fault(
        "%s took more than the limit of %s s; if it is only slow, raise %s or --conf %s"
            .formatted(
                what,
                BigDecimal.valueOf(script.settings().seconds())
                    .stripTrailingZeros()
                    .toPlainString(),
                ScriptSettings.SECONDS_VARIABLE,
                ScriptSettings.SECONDS_SETTING));
  }

  private String lastWords() {
    OptionalInt status = process.askToExit();
    passOnPrinted();
    return (status.isPresent() ? " (exit status " + status.getAsInt() + ")" : "")
        + (printed.last().isEmpty() ? "" : "; it last printed: " + printed.last());
  }

  /** Sends what the script prints from now on to a log. */
  synchronized void printTo(ScriptLog log) {
    passOnPrinted();
    printer = line -> log.add(script, line);
    if (log.isFile()) {
      printedWhileLoading.forEach(printer);
      printedWhileLoading.clear();
    }
  }

  /** A package's greeting belongs in a run's log, which is opened later, but on no terminal. */
  private synchronized void keepForTheLog(String line) {
    if (printedWhileLoading.size() < MAX_KEPT_LINES) {
      printedWhileLoading.add(line);
    }
  }

  private synchronized void passOnPrinted() {
    printed.take().forEach(printer);
  }

  /**
   * Counts time towards the limit, and ends the worker once it is past. Ticks are counted, and not
   * the clock, so that a laptop's sleep or Ctrl-Z takes none of the script's time.
   */
  void tick(long milliseconds) {
    passOnPrinted();
    long waited = millisecondsWaited.getAndUpdate(ms -> ms == IDLE ? IDLE : ms + milliseconds);
    if (waited >= 1000 * script.settings().seconds()) {
      timedOut = true;
    }
    // A dead worker's children may hold its pipe open, and its process id will be used again.
    if (!isAlive()) {
      process.kill();
    }
  }

  boolean isAlive() {
    return !timedOut && process.isAlive();
  }

  /** Ends the worker. One that is idle gets a moment to close the script's files. */
  void stop() {
    if (millisecondsWaited.get() == IDLE) {
      process.askToExit();
    }
    passOnPrinted();
    process.kill();
    try {
      printed.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
