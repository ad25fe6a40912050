// A dismissable message under the toolbar.

import { Fragment, type JSX } from "preact";
import { Button } from "../ui/button";
import { Icon } from "../ui/icon";
import { clearNotice } from "./store/notices";
import type { Store } from "./store/store";

export function NoticeBar({ store }: { store: Store }): JSX.Element {
  const notice = store.notice.value;
  return (
    <div class="notice" role="alert" data-tone={notice?.tone}>
      {notice?.tone === "warning" && <Icon name="warning" />}
      {notice?.messages.map(({ text, offer }) => (
        <Fragment key={text}>
          {text && <p>{text}</p>}
          {offer && (
            <Button kind="small" onClick={offer.accept}>
              {offer.label}
            </Button>
          )}
        </Fragment>
      ))}
      {notice && <Button kind="quiet small" icon="cross" label="Dismiss" onClick={() => clearNotice(store)} />}
    </div>
  );
}
