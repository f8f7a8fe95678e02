package org.mdpmoments.app;

import java.util.List;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.CompletionCommand;
import org.mdpmoments.app.command.CheckCommand;
import org.mdpmoments.app.command.ConvertCommand;
import org.mdpmoments.app.command.CountableCommand;
import org.mdpmoments.app.command.EvaluateCommand;
import org.mdpmoments.app.command.FrontierCommand;
import org.mdpmoments.app.command.PluginsCommand;
import org.mdpmoments.app.command.SolveCommand;
import org.mdpmoments.app.command.TruncatedAnswer;
import org.mdpmoments.app.command.TruncatedAnswer.Simulates;
import org.mdpmoments.app.distribution.DistributionCommand;
import org.mdpmoments.app.sweep.SweepCommand;
import org.mdpmoments.app.validate.AuditCommand;
import org.mdpmoments.app.validate.SimulateCommand;
import org.mdpmoments.app.validate.ValidateCommand;

/** Every command, in the order of the help. A new one needs only a line here. */
public final class Commands {
    private Commands() {}

    public static List<Command> all() {
        return List.of(
                TruncatedAnswer.behind(new SolveCommand(), Simulates.NEVER),
                TruncatedAnswer.behind(new EvaluateCommand(), Simulates.NEVER),
                new DistributionCommand(),
                TruncatedAnswer.behind(new SimulateCommand(), Simulates.ALWAYS),
                new ValidateCommand(),
                new CheckCommand(),
                new AuditCommand(),
                new FrontierCommand(),
                new SweepCommand(),
                new CountableCommand(),
                new ConvertCommand(),
                new PluginsCommand(),
                new CompletionCommand(Commands::all));
    }
}
