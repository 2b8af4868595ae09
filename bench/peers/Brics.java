import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

public class Brics {
  public static void main(String[] args) throws Exception {
    List<String> question = Files.readAllLines(Path.of(args[0]));
    Automaton left = new RegExp(question.get(1), RegExp.NONE).toAutomaton();
    Automaton right = new RegExp(question.get(2), RegExp.NONE).toAutomaton();
    boolean holds = question.get(0).equals("<:") ? left.subsetOf(right) : left.intersection(right).isEmpty();
    System.out.println(holds ? "holds" : "fails");
  }
}
