import type { Control, InputProps } from 'inlay-admin/ui'
import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type ComponentType,
  type ReactNode,
  type RefObject,
} from 'react'
import type { FieldInputProps } from '@/components/fields/props'
import { errorStyles } from '@/components/ui/input-styles'
import { sameValue } from '@/lib/model/values'
import { adopt, focusWithin } from './adopt'
import { CustomView } from './custom-view'
import { commitFocusedInput, focusAtEnd } from './input-focus'
import { keepFromForm, useContents } from './use-contents'
import { wireValue } from './wire-value'

interface Props extends FieldInputProps {
  /** Inlay's own input. */
  Default: ComponentType<FieldInputProps>
}

const controlOf = (props: FieldInputProps): Control => ({
  id: props.id,
  disabled: props.disabled,
  autoFocus: props.autoFocus,
  'data-control': '',
  'aria-label': props.label,
  'aria-describedby': props.describedBy,
  'aria-invalid': props.invalid || undefined,
})

const hasFocus = (box: HTMLElement | null): boolean => !!box?.contains(document.activeElement)

/** A dialog that opened before the script came could not give the focus to its first control. */
function isOwedFocus(box: HTMLElement): boolean {
  const first = box.closest('[role=dialog]')?.querySelector('[data-control]:not(:disabled)')
  return !!first && box.contains(first) && !document.activeElement?.matches('[data-control]')
}

interface Handover {
  /** Whether the user's input had the focus as it was removed. */
  hadFocusRef: RefObject<boolean>
}

function Fallback({ hadFocusRef, children }: Handover & { children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    if (box.current && hadFocusRef.current) focusAtEnd(box.current)
    hadFocusRef.current = false
  }, [hadFocusRef])
  return (
    <div ref={box} className="flex min-w-0 flex-col gap-1">
      {children}
    </div>
  )
}

function InputFrame({
  Input,
  Default,
  hadFocusRef,
  ...props
}: Props & Handover & { Input: ComponentType<InputProps> }): ReactNode {
  const { field, value = null, disabled = false, isNew = false, invalid = false, compact = false } = props
  const box = useRef<HTMLFieldSetElement>(null)
  const used = useRef({ isTouched: false, value })
  const [round, setRound] = useState(0)
  const [misuse, setMisuse] = useState<{ error: unknown }>()
  const control = controlOf(props)
  useContents(box, (element) => {
    keepFromForm(element)
    adopt(element, control, field.label)
  })

  const takeFocus = useEffectEvent(() => {
    if (box.current && (props.autoFocus || isOwedFocus(box.current))) focusWithin(box.current)
  })
  useLayoutEffect(() => takeFocus(), [])
  useLayoutEffect(() => {
    const element = box.current
    return () => void (hadFocusRef.current = hasFocus(element))
  }, [hadFocusRef])

  // Enter submits a form without moving the focus.
  useEffect(() => {
    const onSubmit = ({ target }: Event): void => {
      if (target === box.current?.form && hasFocus(box.current)) commitFocusedInput()
    }
    addEventListener('submit', onSubmit, true)
    return () => removeEventListener('submit', onSubmit, true)
  }, [])

  // An input that keeps its own copy would go on showing it after a discard, a restored draft or a conflict.
  useLayoutEffect(() => {
    if (sameValue(field, used.current.value, value)) return
    used.current.value = value
    if (hasFocus(box.current)) return
    used.current.isTouched = false
    setRound((last) => last + 1)
  }, [field, value])

  const touch = (): void => void (used.current.isTouched = true)
  function change(given: unknown): void {
    // Some editors report their own spelling of a value as they start, which nobody has asked to store.
    if (disabled || !(isNew || used.current.isTouched || hasFocus(box.current))) return
    try {
      used.current.value = wireValue(field, given)
    } catch (error) {
      return setMisuse({ error })
    }
    props.onChange(used.current.value)
  }

  if (misuse) throw misuse.error
  return (
    <fieldset
      ref={box}
      data-custom-input={compact ? 'compact' : ''}
      disabled={disabled}
      className="min-w-0 outline-none"
      onPointerDownCapture={touch}
      onClickCapture={touch}
      onKeyDownCapture={touch}
      onInputCapture={touch}
      onChangeCapture={touch}
      onDropCapture={touch}
      onFocus={({ target, currentTarget }) => target === currentTarget && focusWithin(currentTarget)}
      onBlur={({ relatedTarget, currentTarget }) => currentTarget.contains(relatedTarget) || props.onBlur?.()}
    >
      <Input
        key={round}
        {...{ value, field, isNew, disabled, invalid, compact, control }}
        original={props.original}
        onChange={change}
        defaultInput={<Default {...props} onChange={change} onBlur={undefined} />}
      />
    </fieldset>
  )
}

/** The user's own input. The value lives in the form, so if that fails, Inlay's input carries on with it. */
export function CustomInput({ name, Default, ...given }: Props & { name: string }): ReactNode {
  const field = useMemo(() => ({ ...given.field, input: undefined }), [given.field])
  const props = { ...given, field }
  const hadFocusRef = useRef(false)
  return (
    <CustomView<InputProps>
      name={name}
      waiting={<Default {...props} disabled />}
      failed={({ message, retry }) => (
        <Fallback hadFocusRef={hadFocusRef}>
          <Default {...props} />
          <p
            role="alert"
            title={message}
            className={`${errorStyles} ${given.compact ? 'truncate px-2 pb-1' : 'wrap-anywhere'}`}
          >
            {message}{' '}
            {!given.compact && (
              <button type="button" className="rounded-xs underline" onClick={retry}>
                Try again
              </button>
            )}
          </p>
        </Fallback>
      )}
    >
      {(Input) => <InputFrame {...props} Input={Input} Default={Default} hadFocusRef={hadFocusRef} />}
    </CustomView>
  )
}
