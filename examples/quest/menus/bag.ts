import { PlaySound, write } from 'stagecue';
import { button, label, list, menu } from 'stagecue/ui';
import { sounds } from '../assets.ts';
import { ITEMS, type ItemId } from '../items.ts';
import { COLOR, picture } from '../looks.ts';
import { FULL_HEALTH, Progress, heal, removeItem, statsOf } from '../progress.ts';
import { OVERLAY, backButton, page } from './parts.ts';

export const bagMenu = menu('bag', {
  ...OVERLAY,
  uses: { progress: write(Progress) },
  build({ progress }, context, { focused }) {
    const useItem = (id: ItemId): void => {
      const { slot, heals } = ITEMS[id];
      if (slot) progress.worn[slot] = id;
      if (!heals || progress.health === FULL_HEALTH) return;
      heal(progress, heals);
      removeItem(progress, id);
      context.emit(PlaySound({ sound: sounds.heal.id }));
    };
    const kinds = (Object.keys(ITEMS) as ItemId[]).filter((id) => progress.bag.includes(id));
    const rows = kinds.map((id) => {
      const { name, slot, heals } = ITEMS[id];
      const count = progress.bag.filter((item) => item === id).length;
      const detail = heals ? `heals ${heals}  ×${count}` : slot && (progress.worn[slot] === id ? 'in use' : 'equip');
      return button(name, () => useItem(id), { key: id, icon: picture(id), detail, align: 'left' });
    });
    const { damage, guard } = statsOf(progress);
    const chosen = kinds.find((id) => id === focused);
    return page(progress.name, [
      label(`Health ${progress.health}/${FULL_HEALTH}    Attack ${damage}    Guard ${guard}`, { align: 'center' }),
      list(rows, { rows: 5 }),
      label(chosen ? ITEMS[chosen].about : ' ', { color: COLOR.muted, align: 'center' }),
      backButton(context),
    ]);
  },
});
