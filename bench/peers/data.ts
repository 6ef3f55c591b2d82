import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { Collection, Db } from "mongodb";
import { ROOT } from "../processes.js";

export const PEERS_FOLDER = path.join(ROOT, "bench", "peers", "packages");

export interface PeerQuestion {
  id: string;
  talkId: string;
}

/** A talk as the talk screen shows it. */
export interface Screen {
  id: string;
  watchNext: { id: string }[];
  quiz: { id: string }[];
}

export interface PeerTalk {
  id: string;
  watchNextIds: string[];
}

interface PeerCollections {
  screens: Collection<Screen & { _id: string }>;
  talks: Collection<PeerTalk & { _id: string }>;
  questions: Collection<PeerQuestion>;
}

export function peerCollections(db: Db): PeerCollections {
  return {
    screens: db.collection("peerScreens"),
    talks: db.collection("peerTalks"),
    questions: db.collection("peerQuestions"),
  };
}

/** Stores talkgraph's answers ready-made, so that the peers have nothing to rank, fill or format. */
export async function storePeerData(db: Db, screens: readonly Screen[]): Promise<void> {
  const peers = peerCollections(db);
  await peers.screens.insertMany(screens.map((screen) => ({ _id: screen.id, ...screen })));
  await peers.talks.insertMany(
    screens.map(({ watchNext, quiz, ...talk }) => ({
      ...talk,
      _id: talk.id,
      watchNextIds: watchNext.map(({ id }) => id),
    })),
  );
  await peers.questions.insertMany(
    screens.flatMap(({ id, quiz }) => quiz.map((question) => ({ ...question, talkId: id }))),
  );
  await peers.questions.createIndex({ talkId: 1 });
}

export function installPeers(): void {
  if (fs.existsSync(path.join(PEERS_FOLDER, "node_modules"))) return;
  execSync("npm ci --no-audit --no-fund --loglevel=error", {
    cwd: PEERS_FOLDER,
    stdio: ["ignore", 2, 2],
  });
}
