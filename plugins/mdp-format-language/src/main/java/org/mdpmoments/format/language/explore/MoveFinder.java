package org.mdpmoments.format.language.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.mdpmoments.LimitException;
import org.mdpmoments.format.language.expr.Expr;

/** Lists the moves of a state: each way to pick one enabled command from every port of a synchronisation. */
final class MoveFinder {
    /** The most moves in a state, and the most branches in a move. */
    static final int MAX_COMBINATIONS = 1 << 24;

    final Command[] commands;
    /** Move m consists of {@code members[start[m]]} up to but not including {@code members[start[m + 1]]}. */
    int[] start = new int[17];

    int[] members = new int[16];
    int[] syncOf = new int[16];
    boolean[] timed = new boolean[16];
    int count;
    int timedCount;

    private final GuardBlock[] blocks;
    private final int[][] portsOfSync;
    private final int[][] syncsLedByPort;
    private final int[] enabled;
    // The enabled commands of a port are neighbours in the list; portEnd is 0 for a port that has none.
    private final int[] portStart;
    private final int[] portEnd;
    private final int[] picked;

    MoveFinder(Machine machine) {
        Network network = machine.network;
        int ports = network.ports().size();
        portsOfSync = new int[network.syncs().size()][];
        syncsLedByPort = new int[ports][0];
        BitSet used = new BitSet();
        for (int sync = 0; sync < portsOfSync.length; sync++) {
            List<Integer> parts = network.syncs().get(sync).ports();
            portsOfSync[sync] = new int[parts.size()];
            for (int i = 0; i < parts.size(); i++) {
                portsOfSync[sync][i] = parts.get(i);
                used.set(parts.get(i));
            }
            int[] led = syncsLedByPort[parts.get(0)];
            led = Arrays.copyOf(led, led.length + 1);
            led[led.length - 1] = sync;
            syncsLedByPort[parts.get(0)] = led;
        }
        List<Command> all = new ArrayList<>();
        List<Expr> guards = new ArrayList<>();
        for (int port = used.nextSetBit(0); port >= 0; port = used.nextSetBit(port + 1)) {
            for (Network.Edge edge : network.ports().get(port)) {
                if (!edge.guard().isZero()) {
                    all.add(new Command(edge, port, machine));
                    guards.add(edge.guard());
                }
            }
        }
        commands = all.toArray(new Command[0]);
        blocks = new GuardBlock[(guards.size() + GuardBlock.CAPACITY - 1) / GuardBlock.CAPACITY];
        for (int block = 0; block < blocks.length; block++) {
            int from = block * GuardBlock.CAPACITY;
            int to = Math.min(guards.size(), from + GuardBlock.CAPACITY);
            blocks[block] = new GuardBlock(from, guards.subList(from, to), machine);
        }
        enabled = new int[commands.length];
        portStart = new int[ports];
        portEnd = new int[ports];
        picked = new int[ports];
    }

    void find(long[] state) {
        int found = 0;
        for (GuardBlock block : blocks) {
            found = block.addEnabled(state, enabled, found);
        }
        for (int i = 0; i < found; i++) {
            int port = commands[enabled[i]].port;
            portStart[port] = portEnd[port] == 0 ? i : portStart[port];
            portEnd[port] = i + 1;
        }
        count = 0;
        timedCount = 0;
        for (int i = 0; i < found; ) {
            int port = commands[enabled[i]].port;
            for (int sync : syncsLedByPort[port]) {
                combine(sync);
            }
            i = portEnd[port];
        }
        for (int i = 0; i < found; i++) {
            portEnd[commands[enabled[i]].port] = 0;
        }
    }

    private void combine(int sync) {
        int[] ports = portsOfSync[sync];
        for (int i = 0; i < ports.length; i++) {
            if (portEnd[ports[i]] == 0) {
                return;
            }
            picked[i] = portStart[ports[i]];
        }
        int position;
        do {
            add(sync, ports.length);
            for (position = ports.length - 1; position >= 0; position--) {
                if (++picked[position] < portEnd[ports[position]]) {
                    break;
                }
                picked[position] = portStart[ports[position]];
            }
        } while (position >= 0);
    }

    private void add(int sync, int size) {
        int from = start[count];
        if (count == syncOf.length || from + size > members.length) {
            grow(from + size);
        }
        boolean anyTimed = false;
        for (int i = 0; i < size; i++) {
            int command = enabled[picked[i]];
            members[from + i] = command;
            anyTimed |= commands[command].timed;
        }
        syncOf[count] = sync;
        timed[count] = anyTimed;
        timedCount += anyTimed ? 1 : 0;
        start[++count] = from + size;
    }

    private void grow(int memberCount) {
        if (memberCount > MAX_COMBINATIONS) {
            throw new LimitException("the moves of one state combine more than " + MAX_COMBINATIONS + " commands");
        }
        members = Arrays.copyOf(members, Math.max(members.length, 2 * memberCount));
        syncOf = Arrays.copyOf(syncOf, Math.max(syncOf.length, 2 * count));
        timed = Arrays.copyOf(timed, syncOf.length);
        start = Arrays.copyOf(start, syncOf.length + 1);
    }
}
