import { BrowsePage } from "./browse/BrowsePage";
import logo from "./logo.svg";
import { Link, useRoute } from "./shared/router";
import { TalkPage } from "./talk/TalkPage";

export function App() {
  const { talk, text = "", subject } = useRoute();
  return (
    <>
      <header className="masthead">
        <Link to={{}} className="brand">
          <img src={logo} alt="" width={28} height={28} />
          talkgraph
        </Link>
      </header>
      <main tabIndex={-1}>
        {talk ? <TalkPage key={talk} slug={talk} /> : <BrowsePage text={text} subject={subject} />}
      </main>
    </>
  );
}
